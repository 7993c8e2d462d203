//! A game of riichi, and the ways to write it down.

use std::fmt::Write;
use std::str::FromStr;

use jiff::Timestamp;
use serde::Deserialize;
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;
use yomi_engine::mahjong::{BySeat, Event, NextStep, Position, Rules, Seat, Seed, Standings, Tile};

use super::{dates, tenhou};
use crate::mjai::generic::{self as mjai, Extent, Fault};

const MAX_NAME: usize = 64;

/// A replayed game of `N` players. It is whole unless it was read with [`ReadOptions::partial_games`](super::ReadOptions) or
/// [`Record::from_partial_mjai`].
#[derive(Clone, Debug, PartialEq)]
pub struct Record<const N: usize = 4> {
    pub rules: Rules<N>,
    pub names: BySeat<String, N>,
    pub played_at: Option<Timestamp>,
    /// Only a game dealt by this engine has one.
    pub seed: Option<Seed>,
    pub events: Vec<Event<N>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    #[default]
    Mjai,
    Tenhou,
}

impl Format {
    pub const fn extension(self) -> &'static str {
        match self {
            Format::Mjai => "mjson",
            Format::Tenhou => "json",
        }
    }
}

impl FromStr for Format {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Format, Self::Err> {
        match name {
            "mjai" => Ok(Format::Mjai),
            "tenhou" => Ok(Format::Tenhou),
            _ => Err("the formats are mjai and tenhou"),
        }
    }
}

impl<const N: usize> Record<N> {
    /// Replays a finished game under the rules in its `start_game`, as our own logs have them.
    pub fn from_mjai(log: &[mjai::Event<N>]) -> Result<Record<N>, Fault> {
        Record::under_stated_rules(log, Extent::Whole)
    }

    /// As [`Record::from_mjai`], but a single hand or an unfinished game passes too.
    pub fn from_partial_mjai(log: &[mjai::Event<N>]) -> Result<Record<N>, Fault> {
        Record::under_stated_rules(log, Extent::Any)
    }

    fn under_stated_rules(log: &[mjai::Event<N>], extent: Extent) -> Result<Record<N>, Fault> {
        let rules = start_of(log).and_then(|start| start.rules).unwrap_or_default();
        let attempt = mjai::attempt(rules, log, extent);
        attempt.fault.map_or_else(|| Ok(Record::replayed(log, rules, attempt.events)), Err)
    }

    pub(super) fn replayed(log: &[mjai::Event<N>], rules: Rules<N>, events: Vec<Event<N>>) -> Record<N> {
        let start = start_of(log);
        let name = |index: usize| start.and_then(|start| start.names.get(index)).and_then(|name| tidy(name));
        Record {
            rules,
            names: BySeat::from_fn(|seat| name(seat.index()).unwrap_or_else(|| unnamed(seat.index()))),
            played_at: start.and_then(|start| dates::parse(start.played_at.as_deref()?)),
            seed: mjai::revealed_seed(log).ok().flatten(),
            events,
        }
    }

    /// The game as mjai events. A part of a game ends in an `end_game` with no scores.
    pub fn to_mjai(&self) -> Vec<mjai::Event<N>> {
        let mut log = mjai::game_log(self.names.0.to_vec(), self.rules, self.seed, &self.events);
        if let mjai::Event::StartGame(start) = &mut log[0] {
            start.played_at = self.played_at.map(|time| time.to_string());
        }
        if let Some(mjai::Event::EndGame(end)) = log.last_mut() {
            end.time_up = self.ran_out_of_time();
        }
        if self.standings().is_none() {
            let seed = self.seed.map(|seed| seed.to_string());
            log.push(mjai::Event::EndGame(Box::new(mjai::EndGame { seed, ..mjai::EndGame::default() })));
        }
        log
    }

    /// The text of a file.
    pub fn write(&self, format: Format) -> String {
        match format {
            Format::Mjai => mjai::to_lines(&self.to_mjai()),
            Format::Tenhou => tenhou::write(self),
        }
    }

    pub fn hands(&self) -> usize {
        self.events.iter().filter(|event| matches!(event, Event::StartKyoku { .. })).count()
    }

    /// `None` for a single hand or an unfinished game.
    pub fn standings(&self) -> Option<Standings<N>> {
        if let Some(Event::EndGame(standings)) = self.events.last() { Some(*standings) } else { None }
    }

    /// Whether the game has its standings although its rules call for another hand.
    pub(super) fn ran_out_of_time(&self) -> bool {
        let [played @ .., Event::EndGame(_)] = &self.events[..] else { return false };
        let mut hands = played.chunk_by(|_, next| !matches!(next, Event::StartKyoku { .. }));
        let Some([deal, moves @ ..]) = hands.next_back() else { return false };
        Position::dealt(self.rules, deal).is_some_and(|mut position| {
            moves.iter().for_each(|event| position.apply(event));
            matches!(position.view(Seat::ALL[0]).table.next_step(), Some(NextStep::Kyoku(_)))
        })
    }

    /// SHA-256 of the deals, draws, discards and calls, in hex: the same for one game whatever its
    /// format, names or rules. Databases hold these, so the recipe can never change.
    pub fn fingerprint(&self) -> String {
        let mut play = String::new();
        let mut note = |mark: char, seat: usize, tiles: &mut [Tile]| {
            tiles.sort_unstable();
            write!(play, "{mark}{seat}").expect("a string takes any text");
            play.extend(tiles.iter().map(|tile| tile.name()));
        };
        for event in &self.events {
            match *event {
                Event::StartKyoku { hands, .. } => {
                    hands.0.into_iter().enumerate().for_each(|(seat, mut hand)| note('=', seat, &mut hand));
                }
                Event::Draw { seat, tile } => note('+', seat.index(), &mut [tile]),
                Event::Discard { seat, tile, .. } => note('-', seat.index(), &mut [tile]),
                Event::Call { seat, meld } => note('*', seat.index(), &mut meld.tiles().to_vec()),
                Event::Kita { seat } => note('^', seat.index(), &mut []),
                Event::Riichi { seat } => note('!', seat.index(), &mut []),
                Event::Win(win) => note('$', win.seat.index(), &mut []),
                _ => {}
            }
        }
        format!("{:x}", Sha256::digest(play))
    }
}

fn start_of<const N: usize>(log: &[mjai::Event<N>]) -> Option<&mjai::StartGame<N>> {
    log.first()?.as_start_game()
}

/// What a seat is called if the record gives no name.
pub(super) fn unnamed(seat: usize) -> String {
    format!("Player {}", seat + 1)
}

/// One spelling for a name however it was saved, with no control characters or changes of
/// text direction.
pub(super) fn tidy(name: &str) -> Option<String> {
    let is_control = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
    };
    let spaced =
        name.chars().map(|letter| if letter.is_whitespace() && letter != '　' { ' ' } else { letter });
    let name: String = spaced.filter(|letter| !is_control(*letter)).nfc().take(MAX_NAME).collect();
    Some(name.trim().to_owned()).filter(|name| !name.is_empty())
}
