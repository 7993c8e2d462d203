//! From text to what a record claims, told in mjai whatever its format.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use yomi_engine::mahjong::{BySeat, Length, Points, RedFiveCounts, Rules};

use super::problem::{GameError, Problem};
use super::{jansou, json, links, majiang, tenhou, text};
use crate::mjai::generic::{self, resized};
use crate::mjai::{Cause, Event, Face};

const MAX_EVENT: usize = 64 << 10;
pub(super) const MAX_GAMES: usize = 5_000;
pub(super) const GAME_LIMIT: &str = "5,000 games a file";
/// How many objects may be wrapped around a record.
const MAX_WRAPPERS: usize = 3;

/// A game that has not been checked yet. It is read four seats wide, as most formats have it, until
/// [`Transcript::for_three`] drops an empty one.
#[derive(Default)]
pub(super) struct Transcript<const N: usize = 4> {
    pub events: Vec<generic::Event<N>>,
    /// The rules as the record has them, where they are not ours for four players.
    pub other_rules: Value,
    pub red_fives: RedFives,
    pub length: Option<Length>,
    /// Each seat's gain with placement bonuses, in points.
    pub results: Option<BySeat<Points, N>>,
}

impl Transcript {
    /// Whether the first deal leaves the fourth seat empty.
    pub fn is_of_three(&self) -> bool {
        let deal = self.events.iter().find_map(Event::as_start_kyoku);
        deal.is_some_and(|deal| {
            deal.tehais.0.map(|hand| hand.contains(&Face::HIDDEN)) == [false, false, false, true]
        })
    }

    pub fn for_three(self) -> Transcript<3> {
        let Transcript { events, other_rules, red_fives, length, results } = self;
        let mut events: Vec<_> = events.into_iter().map(Event::resized).collect();
        if let Some(generic::Event::StartGame(start)) = events.first_mut() {
            start.rules = Rules::deserialize(&other_rules).ok();
        }
        if jansou::wrote(&other_rules) {
            jansou::correct_targets(&mut events);
        }
        Transcript { events, other_rules, red_fives, length, results: results.map(resized) }
    }
}

impl<const N: usize> Transcript<N> {
    /// The rules, where [`jansou`] wrote them in its own spelling. Rules that are not in our spelling
    /// count only if we know the engine that wrote them.
    pub fn jansou(&self) -> Result<Option<Rules<N>>, Problem> {
        let rules = &self.other_rules;
        let unreadable = |error| Problem::Malformed(format!("the rules in start_game: {error}"));
        if rules.get("yakuless_pass_is_furiten").is_some() {
            Rules::<N>::deserialize(rules).map_err(unreadable)?;
        }
        jansou::wrote(rules).then(|| jansou::rules(rules).map_err(unreadable)).transpose()
    }
}

/// What a record says of its table's red fives.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum RedFives {
    #[default]
    Unstated,
    Absent,
    /// It does not say how many.
    Present,
    Counted(RedFiveCounts),
}

impl From<bool> for RedFives {
    fn from(present: bool) -> RedFives {
        if present { RedFives::Present } else { RedFives::Absent }
    }
}

/// The games in a file: links, or JSON values one after another or in lists, however they are laid out.
pub(super) fn parse(text: &str) -> Result<Vec<Result<Transcript, GameError>>, Problem> {
    let mut games = Games { read: Vec::new(), open: false };
    match text.trim_start().bytes().next() {
        None => return Err(Problem::Empty),
        Some(_) if links::are_in(text) => {
            for link in links::contents(text) {
                match link {
                    Ok(json) => games.take_all(&json)?,
                    Err(problem) => games.push(Err(problem.into()))?,
                }
            }
        }
        Some(b'{' | b'[') => games.take_all(text)?,
        Some(b'`') => return Err(Problem::Json("it starts with a Markdown code fence".into())),
        Some(b'/' | b'#') => return Err(Problem::Json("it starts with a comment".into())),
        Some(_) => return Err(Problem::UnknownFormat),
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

struct Games {
    read: Vec<Result<Transcript, GameError>>,
    /// Whether the last game is in mjai, and awaits more events.
    open: bool,
}

/// Enough of an object to tell what it is.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Outline<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(borrow)]
    log: Option<&'a RawValue>,
    /// Other keys under which tools wrap a record.
    #[serde(borrow, alias = "jieju", alias = "mjai_log")]
    data: Option<&'a RawValue>,
    is_error: Value,
    #[serde(alias = "error_msg", alias = "error")]
    message: Value,
}

/// These methods fail only if the whole file is to be given up.
impl Games {
    fn take_all(&mut self, text: &str) -> Result<(), Problem> {
        for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
            match value {
                Ok(value) => self.take_each(text, value.get(), 0)?,
                Err(error) if error.is_eof() => self.refuse(Cause::CutOff.into()),
                Err(error) => self.refuse(bad_json(text, &error)),
            }
        }
        Ok(())
    }

    /// `json` is an object or a list of them, and lies in `text` within some wrappers.
    fn take_each(&mut self, text: &str, json: &str, wrappers: usize) -> Result<(), Problem> {
        match serde_json::from_str::<Vec<&RawValue>>(json) {
            Ok(values) => values.iter().try_for_each(|value| self.take(text, value.get(), wrappers)),
            Err(_) => self.take(text, json, wrappers),
        }
    }

    fn take(&mut self, text: &str, json: &str, wrappers: usize) -> Result<(), Problem> {
        if self.read.len() > MAX_GAMES {
            return Err(Problem::TooLarge(GAME_LIMIT));
        }
        let event = (json.starts_with('{') && json.len() <= MAX_EVENT).then(|| self.parse_event(json));
        let error = match event {
            Some(Ok(event)) => {
                self.add(event, json);
                return Ok(());
            }
            Some(Err(error)) => error.to_string(),
            None => "an event is an object of at most 64 KiB".to_owned(),
        };
        let outline: Outline =
            serde_json::from_str(json).ok().filter(|_| json.starts_with('{')).unwrap_or_default();
        let content = outline.log.or(outline.data).map(RawValue::get);
        match (outline.kind.as_deref(), content) {
            (None, _) if outline.is_error == true => {
                let message =
                    format!("the converter wrote an error in place of a record: {}", outline.message);
                self.push(Err(Problem::Malformed(message).into()))?;
            }
            (None, Some(inner)) if holds_objects(inner) && wrappers < MAX_WRAPPERS => {
                self.take_each(text, inner, wrappers + 1)?;
            }
            (None, Some(hands)) if hands.starts_with('[') && outline.log.is_some() => {
                self.push(read_game(json))?
            }
            (None, _) if self.read.is_empty() => return Err(Problem::UnknownFormat),
            // What a log of a connection has between the events.
            (Some("hello" | "join" | "none" | "request_action" | "action_ack"), _) => {}
            _ if self.open && matches!(self.read.last(), Some(Err(_))) => {}
            (Some("error"), _) => self.refuse(aborted(&outline.message)),
            _ => {
                let line = text::line_after(&text.as_bytes()[..json.as_ptr().addr() - text.as_ptr().addr()]);
                let cause = error.split(" at line ").next().unwrap_or_default();
                self.refuse(Problem::Malformed(format!("line {line}: {cause}")));
            }
        }
        Ok(())
    }

    fn parse_event(&self, json: &str) -> serde_json::Result<Event> {
        serde_json::from_str(json).or_else(|error| {
            let is_of_three = self.open && matches!(self.read.last(), Some(Ok(game)) if game.is_of_three());
            let may_be_narrow = is_of_three || deals_to_three(json);
            if may_be_narrow { narrow_event(json) } else { Err(error) }
        })
    }

    /// Adds a game that came in one piece, or the next hands of the last such game.
    fn push(&mut self, game: Result<Transcript, GameError>) -> Result<(), Problem> {
        match (self.read.last_mut().filter(|_| !self.open), game) {
            (Some(Ok(last)), Ok(next)) if tenhou::continues(last, &next) => tenhou::join(last, next),
            (_, game) => self.read.push(game),
        }
        self.open = false;
        if self.read.len() > MAX_GAMES { Err(Problem::TooLarge(GAME_LIMIT)) } else { Ok(()) }
    }

    fn add(&mut self, event: Event, json: &str) {
        if !self.open || matches!(event, Event::StartGame(_)) {
            self.read.push(Ok(Transcript::default()));
        }
        self.open = !matches!(event, Event::EndGame(_));
        let Some(Ok(game)) = self.read.last_mut() else { return };
        let fields = || serde_json::from_str::<Value>(json).unwrap_or_default();
        let noted = match &event {
            Event::StartGame(start) if start.rules.is_none() => {
                note_foreign_rules(game, fields());
                Ok(())
            }
            // RiichiEnv ends a hand so when a bot breaks the rules.
            Event::Ryukyoku(draw) if draw.reason.is_none() => match &fields()["reason"] {
                reason if json::text(reason).starts_with("Error") => Err(aborted(reason)),
                _ => Ok(()),
            },
            _ => Ok(()),
        };
        match noted {
            Ok(()) => game.events.push(event),
            Err(problem) => self.refuse(problem),
        }
    }

    /// Refuses the game being read. Its first problem is the one reported.
    fn refuse(&mut self, problem: Problem) {
        match self.read.last_mut().filter(|_| self.open) {
            Some(Err(_)) => {}
            Some(last @ Ok(_)) => {
                let events = last.iter().flat_map(|game| &game.events);
                let (ended, begun) = events.fold((0_usize, 0_usize), |(ended, begun), event| match event {
                    Event::StartKyoku(_) => (begun, begun + 1),
                    Event::EndKyoku => (begun, begun),
                    _ => (ended, begun),
                });
                *last = Err(GameError { hand: (begun > 0).then_some(ended), problem });
            }
            None => self.read.push(Err(problem.into())),
        }
        self.open = true;
    }
}

/// A list of hands holds lists, so this tells a wrapper from a game.
fn holds_objects(json: &str) -> bool {
    json.strip_prefix('[').unwrap_or(json).trim_start().starts_with('{')
}

fn read_game(json: &str) -> Result<Transcript, GameError> {
    let game = json::game(json)?;
    if majiang::wrote(&game) { majiang::read(&game) } else { tenhou::read(&game) }
}

fn aborted(reason: &Value) -> Problem {
    Problem::Malformed(format!("the game was aborted, and the record gives the reason {reason}"))
}

fn note_foreign_rules(game: &mut Transcript, mut start_game: Value) {
    // These two are akochan's.
    game.red_fives = start_game["aka_flag"].as_bool().map(RedFives::from).unwrap_or_default();
    game.length = match start_game["kyoku_first"].as_u64() {
        Some(0) => Some(Length::South),
        Some(4) => Some(Length::East),
        _ => None,
    };
    game.other_rules = start_game["rules"].take();
}

/// An event of three players. A fourth hand that is empty, and not hidden, is left out.
fn narrow_event(json: &str) -> serde_json::Result<Event> {
    let mut event: Value = serde_json::from_str(json)?;
    for key in ["tehais", "scores", "deltas"] {
        event.get_mut(key).and_then(Value::as_array_mut).into_iter().for_each(|seats| seats.truncate(3));
    }
    generic::Event::<3>::deserialize(event).map(generic::Event::resized)
}

/// Some engines give the empty chair no tiles, and others give it hidden ones and no points.
fn deals_to_three(start_kyoku: &str) -> bool {
    let start: Value = serde_json::from_str(start_kyoku).unwrap_or_default();
    let hands = start["tehais"].as_array().into_iter().flatten();
    hands.filter(|hand| hand[0].as_str().is_some_and(|tile| tile != "?")).count() == 3
}
