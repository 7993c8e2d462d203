//! Counts of what a player did in each kind of spot, to be set beside other people's.

use serde::{Deserialize, Serialize};

/// The share of its counts that a tally keeps from one game to the next, as people change.
const MEMORY: f32 = 0.99;
/// Spots are sorted by a fixed player's log odds of showing the habit, so that like is compared with like.
const BAND_EDGES: [f32; 9] = [-9.0, -6.0, -4.0, -2.5, -1.0, 0.5, 2.0, 4.0, 7.0];
pub(crate) const BANDS: usize = BAND_EDGES.len() + 1;
const MOMENTS_KEPT: usize = 3;
/// The best example is a choice that the fixed player would not have made, but no slip of the finger.
const BEST_EXAMPLE_ODDS: f32 = -1.5;

/// Something that a player does more or less often than others in the same spots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Tendency {
    /// Against a riichi, lets go the dangerous tile that the hand does not need, with a safer one at
    /// hand: when not ready, and when ready.
    Push,
    PushWhenReady,
    /// The same against an open hand that looks ready.
    PushAgainstCalls,
    /// Calls pon on a pair of value honors.
    YakuhaiPon,
    /// Opens a closed hand with any other call that advances it.
    FirstCall,
    /// Makes a call that advances a hand that is open already.
    LaterCall,
    Kan,
    /// Declares riichi rather than wait silently: on five tiles or more, and on fewer.
    RiichiOnWideWait,
    RiichiOnNarrowWait,
    /// In the opening, discards a lone honor before a lone terminal.
    HonorsBeforeTerminals,
    /// In the opening, discards a lone value honor before a lone guest wind.
    YakuhaiBeforeGuestWinds,
    /// In the opening, discards a 3 to 7 while holding a lone terminal or honor.
    MiddleTilesFirst,
    /// Discards a dora that the hand could do without, with nobody threatening.
    PartsWithDora,
    /// In mid-hand with nobody threatening, holds on to a lone honor that has been seen.
    KeepsSafeTile,
    /// With nobody threatening, makes a discard that leaves the hand further from tenpai.
    StepsBack,
    /// With most of the hand in one suit and honors, discards from another suit rather than from those.
    GoesForFlush,
    /// With four pairs or more, keeps them all.
    KeepsPairs,
    /// Within two steps of tenpai, makes the discard that leaves the most useful draws.
    WidestDiscard,
}

impl Tendency {
    pub const ALL: &[Tendency] = &[
        Tendency::Push,
        Tendency::PushWhenReady,
        Tendency::PushAgainstCalls,
        Tendency::YakuhaiPon,
        Tendency::FirstCall,
        Tendency::LaterCall,
        Tendency::Kan,
        Tendency::RiichiOnWideWait,
        Tendency::RiichiOnNarrowWait,
        Tendency::HonorsBeforeTerminals,
        Tendency::YakuhaiBeforeGuestWinds,
        Tendency::MiddleTilesFirst,
        Tendency::PartsWithDora,
        Tendency::KeepsSafeTile,
        Tendency::StepsBack,
        Tendency::GoesForFlush,
        Tendency::KeepsPairs,
        Tendency::WidestDiscard,
    ];
}

/// A decision in a finished game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moment {
    /// As the caller named it.
    pub game: String,
    pub seat: u8,
    /// How many of the game's events came before the decision.
    pub events_before: u32,
}

/// One decision in which a tendency could show.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub tendency: Tendency,
    pub shown: bool,
    /// The fixed player's log odds of showing it.
    pub odds: f32,
    /// Counts the hands of the game.
    pub hand: u8,
    pub events_before: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Count {
    pub spots: f32,
    pub shown: f32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally {
    /// For the player's odd and even games, so that a habit can be seen to repeat.
    pub halves: [[Count; BANDS]; 2],
    /// The hands that had a spot. Those of one hand are not independent.
    pub hands: f32,
    /// The latest examples of not showing it and of showing it, newest first and one from a game.
    pub moments: [Vec<Moment>; 2],
}

impl Tally {
    /// `spots` are one game's, of this tendency. `name` is the game's, if examples may be taken from it.
    pub fn learn(&mut self, spots: &[Spot], half: usize, seat: u8, name: Option<&str>) {
        for count in self.halves.as_flattened_mut() {
            *count = Count { spots: MEMORY * count.spots, shown: MEMORY * count.shown };
        }
        self.hands = MEMORY * self.hands + spots.chunk_by(|a, b| a.hand == b.hand).count() as f32;
        for spot in spots {
            let count = &mut self.halves[half][BAND_EDGES.partition_point(|edge| *edge < spot.odds)];
            *count = Count { spots: count.spots + 1.0, shown: count.shown + f32::from(spot.shown) };
        }
        let Some(name) = name else { return };
        for (moments, shown) in self.moments.iter_mut().zip([false, true]) {
            let odds = |spot: &Spot| if shown { spot.odds } else { -spot.odds };
            let unfitness = |spot: &Spot| (odds(spot) - BEST_EXAMPLE_ODDS).abs();
            // An obvious choice serves only until there are better examples.
            let serves =
                |spot: &&Spot| spot.shown == shown && (odds(spot) < 1.0 || moments.len() < MOMENTS_KEPT);
            if let Some(spot) =
                spots.iter().filter(serves).min_by(|a, b| unfitness(a).total_cmp(&unfitness(b)))
            {
                moments.insert(0, Moment { game: name.to_owned(), seat, events_before: spot.events_before });
                moments.truncate(MOMENTS_KEPT);
            }
        }
    }

    pub fn is_valid(&self) -> bool {
        let is_sane = |count: &Count| count.spots < 1e9 && (0.0..=count.spots).contains(&count.shown);
        self.halves.as_flattened().iter().all(is_sane) && (0.0..1e9).contains(&self.hands)
    }
}
