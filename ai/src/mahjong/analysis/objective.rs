//! What a seat plays for.

use yomi_engine::mahjong::{Points, Rules};

/// Near the start of a level hanchan, a thousand points are worth this many places.
const PLACES_PER_POINT: f32 = 0.04 / 1_000.0;
/// Points count for this much beside places, so that it still plays sensibly once its place is settled.
const TIE_BREAK: f32 = PLACES_PER_POINT / 200.0;

/// Which [`Objective`] a seat has, whatever the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    Rank,
    Uma,
    Points,
}

impl Aim {
    pub fn under<const N: usize>(self, rules: &Rules<N>) -> Objective {
        match self {
            Aim::Rank => Objective::RANK,
            Aim::Uma => Objective::of_uma(rules),
            Aim::Points => Objective::POINTS,
        }
    }
}

/// Turns the end of a game into a cost in places, which a seat tries to keep low.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Objective {
    /// The cost of each final place, first place first.
    places: [f32; 4],
    per_point: f32,
}

impl Objective {
    /// The final rank, and nothing else.
    pub const RANK: Objective = Objective { places: [1.0, 2.0, 3.0, 4.0], per_point: 0.0 };
    /// Points alone, whatever the standings.
    const POINTS: Objective = Objective { places: [2.5; 4], per_point: PLACES_PER_POINT };

    /// First and last place cost their ranks, and the table's uma says where the others lie between.
    fn of_uma<const N: usize>(rules: &Rules<N>) -> Objective {
        let uma = rules.uma.map(|bonus| bonus as f32);
        let last = N as f32;
        let span = uma[0] - uma[N - 1];
        let places = match span > 0.0 {
            true => std::array::from_fn(|place| {
                let below_first = uma[0] - uma[place.min(N - 1)];
                (1.0 + (last - 1.0) * below_first / span).clamp(1.0, last)
            }),
            false => Objective::RANK.places,
        };
        Objective { places, per_point: TIE_BREAK }
    }

    pub fn minds_placement(&self) -> bool {
        *self != Objective::POINTS
    }

    /// `chances` are of each final place, and `gained` is counted from the start of the hand.
    pub fn cost(&self, chances: [f32; 4], gained: Points) -> f32 {
        let placing: f32 = chances.iter().zip(self.places).map(|(chance, cost)| chance * cost).sum();
        placing - self.per_point * gained as f32
    }
}

#[cfg(test)]
mod tests {
    use yomi_engine::riichi::Rules;

    use super::*;

    #[test]
    fn the_uma_sets_what_second_and_third_place_cost() {
        let places = |uma| Objective::of_uma(&Rules { uma, ..Rules::TENHOU }).places;
        assert_eq!(places(Rules::TENHOU.uma), [1.0, 1.75, 3.25, 4.0]);
        assert_eq!(places(Rules::M_LEAGUE.uma), [1.0, 2.0, 3.0, 4.0]);
        assert_eq!(places([30_000, -10_000, -10_000, -10_000]), [1.0, 4.0, 4.0, 4.0]);
        assert_eq!(places([0; 4]), [1.0, 2.0, 3.0, 4.0]);
    }
}
