//! Indicators that a record leaves out.
//!
//! The engine needs a tile in every place of the wall, so it plays with placeholders. Where they bear
//! on a win, the replay tries one choice for each number of han that they could add. The
//! placeholders are then taken out of the engine's events.

use std::collections::BTreeMap;

use yomi_engine::mahjong::{BySeat, Event, Kind, KnownTiles, Meld, Position, Rules, Seat, Tile, TileCounts};

/// One winner needs a few dozen. A crafted triple ron could need thousands.
const MAX_CHOICES: usize = 300;

/// The han that indicators add to each seat's win.
type Han = [u8; Seat::ALL.len()];

/// What is unknown of one hand's indicators.
pub(super) struct Gaps<const N: usize> {
    rules: Rules<N>,
    pub kan_indicators: usize,
    ura_indicators: usize,
    /// All the tiles of each winner whose value depends on the unknown indicators.
    winners: BySeat<Vec<Tile>, N>,
    /// The tiles that the record does not show.
    unseen: TileCounts,
}

impl<const N: usize> Gaps<N> {
    /// `log` is what the engine made of the hand, on a wall built around `known`.
    pub fn find(rules: Rules<N>, log: &[Event<N>], known: &KnownTiles<'_, N>) -> Gaps<N> {
        let turned = log.iter().filter(|event| matches!(event, Event::Dora { .. })).count();
        let mut gaps = Gaps {
            rules,
            kan_indicators: (turned + 1).saturating_sub(known.indicators.len()),
            ura_indicators: 0,
            winners: BySeat::default(),
            unseen: TileCounts::full(&rules),
        };
        for event in log {
            let Event::Win(win) = event else { continue };
            let unknown_ura = if known.ura_indicators.is_empty() { win.ura_indicators.len() } else { 0 };
            gaps.ura_indicators = gaps.ura_indicators.max(unknown_ura);
            if gaps.kan_indicators + unknown_ura > 0 {
                gaps.winners[win.seat] =
                    [&win.hand[..], &[win.tile], &laid_down(rules, log, win.seat)].concat();
            }
        }
        let others = [known.draws, known.replacements, known.indicators, known.ura_indicators];
        for tile in known.hands.into_iter().chain(others).flatten() {
            gaps.unseen.take(*tile);
        }
        gaps
    }

    pub fn bear_on_a_win(&self) -> bool {
        self.winners.iter().any(|tiles| !tiles.is_empty())
    }

    pub fn are_of_both_kinds(&self) -> bool {
        self.kan_indicators > 0 && self.ura_indicators > 0
    }

    /// Placeholders for the kan indicators and then the ura indicators, those that add fewest han first.
    pub fn candidates(&self) -> Vec<Vec<Tile>> {
        let wanted = self.kan_indicators + self.ura_indicators;
        let mut choices = BTreeMap::<(usize, Han), Vec<Tile>>::from([Default::default()]);
        for tile in self.unseen.iter() {
            let adds = self.han_added_by(tile);
            // With both kinds unknown, nothing would tell dora from ura dora.
            if self.are_of_both_kinds() && adds != Han::default() {
                continue;
            }
            let longer = choices.iter().filter(|((len, _), _)| *len < wanted).map(|((len, han), tiles)| {
                ((len + 1, std::array::from_fn(|seat| han[seat] + adds[seat])), tiles)
            });
            let new: Vec<_> = longer
                .filter(|(key, _)| !choices.contains_key(key))
                .take(MAX_CHOICES - choices.len())
                .map(|(key, tiles)| (key, [&tiles[..], &[tile]].concat()))
                .collect();
            choices.extend(new);
        }
        choices.into_iter().filter(|((len, _), _)| *len == wanted).map(|(_, tiles)| tiles).collect()
    }

    fn han_added_by(&self, indicator: Tile) -> Han {
        let dora = self.rules.dora_for(indicator);
        let held = |tiles: &Vec<Tile>| tiles.iter().filter(|tile| tile.kind() == dora).count() as u8;
        std::array::from_fn(|seat| self.winners.0.get(seat).map_or(0, held))
    }

    /// What to report when no candidate fits the record.
    pub fn unexplained(&self) -> &'static str {
        match (self.kan_indicators, self.ura_indicators) {
            (0, _) => "the ura indicators, and none would give the win that it states",
            (_, 0) => "the dora indicator of a kan, and none would give the win that it states",
            _ => {
                "both the dora indicator of a kan and the ura indicators, without which its win cannot be scored"
            }
        }
    }

    /// The hand's events begin at `first`.
    pub fn remove_placeholders(&self, log: &mut Vec<Event<N>>, first: usize) {
        let mut unknown = self.kan_indicators;
        for index in (first..log.len()).rev() {
            match &mut log[index] {
                Event::Win(win) if self.ura_indicators > 0 => win.ura_indicators.clear(),
                Event::Dora { .. } if unknown > 0 => {
                    log.remove(index);
                    unknown -= 1;
                }
                _ => {}
            }
        }
    }
}

fn laid_down<const N: usize>(rules: Rules<N>, log: &[Event<N>], seat: Seat) -> Vec<Tile> {
    let Some(mut position) = Position::dealt(rules, &log[0]) else { return Vec::new() };
    log[1..].iter().for_each(|event| position.apply(event));
    let norths = std::iter::repeat_n(Kind::NORTH.plain(), position.table.norths(seat).into());
    position.table.seat(seat).melds.iter().flat_map(Meld::tiles).copied().chain(norths).collect()
}
