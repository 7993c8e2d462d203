//! What one game does to its players' ratings, by Weng and Lin's Bradley-Terry model, in which a game
//! is a match between each pair of seats.
//!
//! Accounts cost nothing to make, and each comes with 1500 points that it could lose on purpose. So the
//! built-in AI is anchored, and a match against an account has its full weight only once that is proven.

use std::cmp::Ordering;

use skillratings::Outcomes;
use skillratings::weng_lin::{WengLinConfig, WengLinRating, weng_lin};

use crate::store::{AccountId, Player, Skill};

/// A rating is provisional until it has this many games.
pub(crate) const GAMES_TO_PLACE: u32 = 20;

/// This β puts ratings on Elo's scale: 400 points are odds of 10 to 1 on finishing ahead.
const MODEL: WengLinConfig = WengLinConfig { beta: 122.8, uncertainty_tolerance: 1e-6 };
/// People improve, so no rating is ever taken as settled.
const LEAST_DEVIATION: f64 = 30.0;
/// After a player's first games, an opponent who could have been picked counts only if rated no further
/// below them than this.
const WIDEST_GAP: f64 = 200.0;
const FIRST_GAMES: u32 = 5;
/// An account is proven by this many finishes ahead of an anchored or proven player of at least this rating.
const PROOFS_NEEDED: u32 = 10;
const WEAKEST_PROOF: f64 = 1450.0;
/// A match against an unproven account has this weight, which lets a new club's ladder start. Any number of
/// them could add up, so it has none for a player at the ceiling.
const UNPROVEN_WEIGHT: f64 = 0.1;
const UNPROVEN_CEILING: f64 = 1600.0;

impl Skill {
    pub const NEW: Skill = Skill { rating: 1500.0, deviation: 150.0, games: 0 };

    pub fn is_provisional(self) -> bool {
        self.games < GAMES_TO_PLACE
    }
}

/// A seat of a finished game.
#[derive(Clone, Debug)]
pub(crate) struct Entrant {
    pub player: Player,
    /// Who made the bot.
    pub owner: Option<AccountId>,
    pub is_guest: bool,
    /// From 1. Equal ranks are a draw.
    pub rank: u8,
    pub skill: Skill,
    /// A built-in AI's fixed rating, which stands in for its `skill`.
    pub anchor: Option<f64>,
    pub proofs: u32,
}

impl Entrant {
    fn is_proven(&self) -> bool {
        self.anchor.is_some() || self.proofs >= PROOFS_NEEDED
    }

    fn strength(&self) -> WengLinRating {
        match self.anchor {
            Some(rating) => WengLinRating { rating, uncertainty: LEAST_DEVIATION },
            None => WengLinRating { rating: self.skill.rating, uncertainty: self.skill.deviation },
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Contest {
    pub entrants: Vec<Entrant>,
    /// Whether a player picked the opponents, rather than a queue.
    pub chosen: bool,
}

impl Contest {
    /// The first seat of each player for whom the game counts, with their new skill.
    pub fn outcome(&self) -> Vec<(&Entrant, Skill)> {
        let is_first = |(seat, entrant): &(usize, &Entrant)| {
            self.entrants[..*seat].iter().all(|earlier| earlier.player != entrant.player)
        };
        let players = self.entrants.iter().enumerate().filter(is_first);
        players.filter_map(|(_, entrant)| Some((entrant, self.skill_after(entrant)?))).collect()
    }

    /// Those whom an unproven player proved themselves against, once for each seat.
    pub fn proofs(&self, seat: &Entrant) -> Vec<&Player> {
        let proves = |opponent: &&Entrant| {
            let is_strong = opponent.is_proven() && opponent.strength().rating >= WEAKEST_PROOF;
            is_strong && seat.rank < opponent.rank && self.weight(opponent, seat) > 0.0
        };
        self.entrants
            .iter()
            .filter(|_| !seat.is_proven())
            .filter(proves)
            .map(|opponent| &opponent.player)
            .collect()
    }

    fn skill_after(&self, seat: &Entrant) -> Option<Skill> {
        let (before, games) = (seat.strength(), seat.skill.games + 1);
        if seat.anchor.is_some() {
            let counts =
                self.entrants.iter().any(|other| other.player.account().is_some() && !other.is_guest);
            return counts.then_some(Skill { rating: before.rating, deviation: before.uncertainty, games });
        }
        let weighted = self.entrants.iter().map(|opponent| (opponent, self.weight(opponent, seat)));
        let mut matches = weighted.filter(|(_, weight)| *weight > 0.0).peekable();
        matches.peek()?;
        let (mut rating, mut variance_left) = (before.rating, 1.0);
        for (opponent, weight) in matches {
            let result = match seat.rank.cmp(&opponent.rank) {
                Ordering::Less => Outcomes::WIN,
                Ordering::Equal => Outcomes::DRAW,
                Ordering::Greater => Outcomes::LOSS,
            };
            let (after, _) = weng_lin(&before, &opponent.strength(), &result, &MODEL);
            rating += weight * (after.rating - before.rating);
            variance_left -= weight * (1.0 - (after.uncertainty / before.uncertainty).powi(2));
        }
        let deviation = (before.uncertainty * variance_left.max(0.0).sqrt()).max(LEAST_DEVIATION);
        Some(Skill { rating, deviation, games })
    }

    /// How far the result against `opponent` moves the rating of `seat`, from 0 to 1. It never depends on who
    /// won, which would bias the rating.
    fn weight(&self, opponent: &Entrant, seat: &Entrant) -> f64 {
        let related =
            opponent.player == seat.player || (seat.owner.is_some() && seat.owner == opponent.owner);
        // Two accounts can queue at the same moment, so only a queue's AI is surely not picked.
        let may_be_picked = self.chosen || opponent.anchor.is_none();
        let is_far_below = opponent.strength().rating < seat.skill.rating - WIDEST_GAP;
        let too_weak = may_be_picked && is_far_below && seat.skill.games >= FIRST_GAMES;
        if related || too_weak || (opponent.is_guest && !seat.is_guest) {
            0.0
        } else if opponent.is_proven() {
            1.0
        } else if seat.skill.rating < UNPROVEN_CEILING {
            UNPROVEN_WEIGHT
        } else {
            0.0
        }
    }
}

#[cfg(test)]
mod tests;
