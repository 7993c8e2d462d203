//! From text to what a record claims, told in mjai whatever its format.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use yomi_engine::riichi::{BySeat, Length, Points, Rules};

use super::problem::{Flaw, Problem};
use super::{jansou, tenhou, text};
use crate::mjai::{Cause, Event};

const MAX_EVENT: usize = 64 << 10;
const MAX_GAMES: usize = 5_000;

/// A game that has not been checked yet.
#[derive(Default)]
pub(super) struct Transcript {
    pub events: Vec<Event>,
    /// The rules, where [`jansou`] wrote them in its own spelling.
    pub jansou: Option<Rules>,
    pub red_fives: Option<bool>,
    pub length: Option<Length>,
    /// Each seat's gain with placement bonuses, in points.
    pub results: Option<BySeat<Points>>,
}

/// The games in a file: JSON values one after another, or lists of them, however they are laid out.
pub(super) fn parse(text: &str) -> Result<Vec<Result<Transcript, Flaw>>, Problem> {
    match text.trim_start().bytes().next() {
        None => return Err(Problem::Empty),
        Some(b'{' | b'[') => {}
        Some(b'`') => return Err(Problem::Json("it starts with a Markdown code fence".into())),
        Some(b'/' | b'#') => return Err(Problem::Json("it starts with a comment".into())),
        Some(_) => return Err(Problem::UnknownFormat),
    }
    let mut games = Games { text, read: Vec::new(), open: false };
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let values = value.and_then(|value| match value.get() {
            list if list.starts_with('[') => serde_json::from_str(list),
            _ => Ok(vec![value]),
        });
        match values {
            Ok(values) => values.iter().try_for_each(|value| games.take(value.get()))?,
            Err(error) if error.is_eof() => games.spoil(Cause::CutOff.into()),
            Err(error) => games.spoil(bad_json(text, &error)),
        }
    }
    if games.read.is_empty() { Err(Problem::UnknownFormat) } else { Ok(games.read) }
}

/// A Tenhou record is one long line, so a column alone would be little help.
fn bad_json(text: &str, error: &serde_json::Error) -> Problem {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let [from, to] =
        [error.column().saturating_sub(16), error.column() + 8].map(|at| line.floor_char_boundary(at));
    Problem::Json(format!("{error}, near `{}`", line[from..to].trim()))
}

struct Games<'a> {
    text: &'a str,
    read: Vec<Result<Transcript, Flaw>>,
    /// Whether the last game is in mjai, and awaits more events.
    open: bool,
}

/// Enough of an object to tell what it is.
#[derive(Default, Deserialize)]
struct Outline<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(borrow)]
    log: Option<&'a RawValue>,
}

impl Games<'_> {
    /// Fails only if the whole file is to be given up.
    fn take(&mut self, json: &str) -> Result<(), Problem> {
        if self.read.len() > MAX_GAMES {
            return Err(Problem::TooLarge("5,000 games a file"));
        }
        let event = (json.starts_with('{') && json.len() <= MAX_EVENT).then(|| serde_json::from_str(json));
        let error = match event {
            Some(Ok(event)) => {
                self.add(event, json);
                return Ok(());
            }
            Some(Err(error)) => error.to_string(),
            None => "an event is an object of at most 64 KiB".to_owned(),
        };
        let outline: Outline = serde_json::from_str(json).unwrap_or_default();
        match (outline.kind.as_deref(), outline.log) {
            (None, Some(log)) if log.get().starts_with('[') => {
                self.read.push(tenhou::read(json));
                self.open = false;
            }
            (None, _) if self.read.is_empty() => return Err(Problem::UnknownFormat),
            // What a log of a connection has between the events.
            (Some("hello" | "join" | "none" | "request_action" | "action_ack"), _) => {}
            _ if self.open && matches!(self.read.last(), Some(Err(_))) => {}
            (Some("kita" | "nukidora"), _) => self.spoil(Problem::ThreePlayers),
            (Some("start_kyoku"), _) if deals_to_three(json) => self.spoil(Problem::ThreePlayers),
            _ => {
                let cause = error.split(" at line ").next().unwrap_or_default();
                self.spoil(Problem::Malformed(format!("line {}: {cause}", self.line_of(json))));
            }
        }
        Ok(())
    }

    fn add(&mut self, event: Event, json: &str) {
        if !self.open || matches!(event, Event::StartGame(_)) {
            self.read.push(Ok(Transcript::default()));
        }
        self.open = !matches!(event, Event::EndGame(_));
        let Some(Ok(game)) = self.read.last_mut() else { return };
        if let Event::StartGame(start) = &event
            && start.rules.is_none()
        {
            match foreign_rules(json) {
                Ok(rules) => game.jansou = rules,
                Err(problem) => return self.spoil(problem),
            }
        }
        game.events.push(event);
    }

    /// Refuses the game being read. Its first problem is the one reported.
    fn spoil(&mut self, problem: Problem) {
        match self.read.last_mut().filter(|_| self.open) {
            Some(Err(_)) => {}
            Some(last @ Ok(_)) => {
                let events = last.iter().flat_map(|game| &game.events);
                let (ended, begun) = events.fold((0_usize, 0_usize), |(ended, begun), event| match event {
                    Event::StartKyoku(_) => (begun, begun + 1),
                    Event::EndKyoku => (begun, begun),
                    _ => (ended, begun),
                });
                let in_hand = begun > 0 && !matches!(problem, Problem::ThreePlayers);
                *last = Err(Flaw { hand: in_hand.then_some(ended), problem });
            }
            None => self.read.push(Err(problem.into())),
        }
        self.open = true;
    }

    fn line_of(&self, json: &str) -> usize {
        text::line_after(&self.text.as_bytes()[..json.as_ptr().addr() - self.text.as_ptr().addr()])
    }
}

/// Rules that are not in our spelling count only if we know the engine that wrote them.
fn foreign_rules(start_game: &str) -> Result<Option<Rules>, Problem> {
    let start: Value = serde_json::from_str(start_game).unwrap_or_default();
    let rules = &start["rules"];
    let unreadable = |error| Problem::Malformed(format!("the rules in start_game: {error}"));
    if rules["player_count"] == 3 {
        Err(Problem::ThreePlayers)
    } else if jansou::wrote(rules) {
        jansou::rules(rules).map(Some).map_err(unreadable)
    } else if rules.get("yakuless_pass_is_furiten").is_some() {
        Rules::deserialize(rules).map(|_| None).map_err(unreadable)
    } else {
        Ok(None)
    }
}

/// Some engines give the empty chair no tiles, and others give it hidden ones and no points.
fn deals_to_three(start_kyoku: &str) -> bool {
    let start: Value = serde_json::from_str(start_kyoku).unwrap_or_default();
    let hands = start["tehais"].as_array().into_iter().flatten();
    hands.filter(|hand| hand[0].as_str().is_some_and(|tile| tile != "?")).count() == 3
}
