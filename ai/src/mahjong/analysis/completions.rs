//! Breadth again, from the tiles that are likely to be in the wall.
//!
//! [`super::breadth`] can remember a suit only because it ignores what is visible. Here the sum over
//! complete hands is made afresh, forwards and then backwards. That gives what each kind contributes
//! to it, and so the sum after any one discard or draw with no further work.

use yomi_engine::riichi::{Hand, Kind};

/// One number for each suit, so that the four are summed together.
type Lanes = [f32; 4];
/// By sets made, and whether the pair is.
type Ways = [[Lanes; 2]; 5];
/// By the runs begun two numbers ago and one ago, each from 0 to 2.
type States = [Ways; 9];

/// For each kind, the weight of a complete hand's using 0 to 4 copies.
pub(super) type Weights = [[f32; 5]; Kind::COUNT];

/// What a complete hand can do with one number of a suit.
#[derive(Clone, Copy)]
struct Transition {
    from: usize,
    to: usize,
    runs: usize,
    copies: usize,
    sets: usize,
    pair: usize,
}

const TRANSITIONS: [Transition; 37] = {
    let mut all = [Transition { from: 0, to: 0, runs: 0, copies: 0, sets: 0, pair: 0 }; 37];
    let (mut code, mut found) = (0, 0);
    while code < 81 {
        let (older, newer, runs, group) = (code / 27, code / 9 % 3, code / 3 % 3, [0, 2, 3][code % 3]);
        let copies = older + newer + runs + group;
        if copies <= 4 {
            let (sets, pair) = (runs + (group == 3) as usize, (group == 2) as usize);
            all[found] =
                Transition { from: 3 * older + newer, to: 3 * newer + runs, runs, copies, sets, pair };
            found += 1;
        }
        code += 1;
    }
    assert!(found == all.len());
    all
};

impl Transition {
    /// Honors make no runs, and none starts above a seven.
    #[inline(always)]
    fn allowed(&self, number: usize) -> Option<Lanes> {
        match (self.runs, number) {
            (0, _) => Some([1.0; 4]),
            (_, 0..7) => Some([1.0, 1.0, 1.0, 0.0]),
            _ => None,
        }
    }
}

#[inline(always)]
fn times(a: Lanes, b: Lanes) -> Lanes {
    std::array::from_fn(|lane| a[lane] * b[lane])
}

#[inline(always)]
fn add_product(sum: &mut Lanes, a: Lanes, b: Lanes) {
    *sum = std::array::from_fn(|lane| sum[lane] + a[lane] * b[lane]);
}

/// The sum over complete hands, split by how many copies of each kind they use.
#[derive(Clone, Debug)]
pub(super) struct Completions {
    /// Without that kind's own weight.
    by_use: Weights,
}

impl Completions {
    /// `sets` are those still to be made.
    pub fn new(weights: &Weights, sets: usize) -> Completions {
        let lanes: [[Lanes; 5]; 9] = std::array::from_fn(|number| {
            std::array::from_fn(|copies| {
                std::array::from_fn(|suit| {
                    weights.get(9 * suit + number).map_or(f32::from(copies == 0), |kind| kind[copies])
                })
            })
        });
        let mut before = [States::default(); 10];
        before[0][0][0][0] = [1.0; 4];
        for (number, lanes) in lanes.iter().enumerate() {
            let [now, next] = before.get_disjoint_mut([number, number + 1]).expect("two numbers in a row");
            for step in &TRANSITIONS {
                let Some(allowed) = step.allowed(number) else { continue };
                let weight = times(lanes[step.copies], allowed);
                for (to, from) in next[step.to][step.sets..].iter_mut().zip(&now[step.from]) {
                    add_product(&mut to[step.pair], weight, from[0]);
                    if step.pair == 0 {
                        add_product(&mut to[1], weight, from[1]);
                    }
                }
            }
        }

        let mut by_use = [[0.0; 5]; Kind::COUNT];
        let mut after = States::default();
        after[0] = other_suits(&before[9][0], sets);
        for number in (0..9).rev() {
            let (mut earlier, mut sums) = (States::default(), [[0.0; 4]; 5]);
            for step in &TRANSITIONS {
                let Some(allowed) = step.allowed(number) else { continue };
                let (weight, mut through) = (times(lanes[number][step.copies], allowed), [0.0; 4]);
                let sources = earlier[step.from].iter_mut().zip(&before[number][step.from]);
                for ((back, reached), onward) in sources.zip(&after[step.to][step.sets..]) {
                    add_product(&mut back[0], weight, onward[step.pair]);
                    add_product(&mut through, reached[0], onward[step.pair]);
                    if step.pair == 0 {
                        add_product(&mut back[1], weight, onward[1]);
                        add_product(&mut through, reached[1], onward[1]);
                    }
                }
                add_product(&mut sums[step.copies], allowed, through);
            }
            for (suit, kind) in by_use.iter_mut().skip(number).step_by(9).enumerate() {
                *kind = sums.map(|sum| sum[suit]);
            }
            after = earlier;
        }
        Completions { by_use }
    }

    /// The sum, were this kind's weights these instead.
    pub fn total(&self, kind: Kind, weights: &[f32; 5]) -> f32 {
        self.by_use[kind.index()].iter().zip(weights).map(|(rest, weight)| rest * weight).sum()
    }

    /// The share of the sum from hands that use every held copy of a kind.
    pub fn need(&self, kind: Kind, hand: &Hand, weights: &Weights) -> f32 {
        let mut using_all = weights[kind.index()];
        using_all[..usize::from(hand.count(kind))].fill(0.0);
        self.total(kind, &using_all) / self.total(kind, &weights[kind.index()]).max(f32::MIN_POSITIVE)
    }
}

/// For each suit and what it makes: the ways in which the other three make the rest.
fn other_suits(made: &Ways, sets: usize) -> Ways {
    let turned =
        |by: usize| made.map(|pairs| pairs.map(|lanes| std::array::from_fn(|suit| lanes[(suit + by) % 4])));
    let product = |a: Ways, b: Ways| {
        let mut product = Ways::default();
        for (own, other) in (0..5).flat_map(|own| (0..5 - own).map(move |other| (own, other))) {
            for (one, another) in [(0, 0), (0, 1), (1, 0)] {
                add_product(&mut product[own + other][one + another], a[own][one], b[other][another]);
            }
        }
        product
    };
    let others = product(product(turned(1), turned(2)), turned(3));
    std::array::from_fn(|own| {
        sets.checked_sub(own).map_or_else(Default::default, |rest| [others[rest][1], others[rest][0]])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With no weight for a missing tile, the sum counts the ways to read the held ones.
    fn held_only(hand: &Hand) -> Weights {
        let mut weights = [[0.0; 5]; Kind::COUNT];
        Kind::all().for_each(|kind| weights[kind.index()][..=usize::from(hand.count(kind))].fill(1.0));
        weights
    }

    #[test]
    fn it_counts_the_readings_of_a_complete_hand_through_any_kind() {
        for (tiles, readings) in
            [("123m456p789s11122z", 1.0), ("11223344m456p789s", 2.0), ("123m456p789s12345z", 0.0)]
        {
            let weights = held_only(&tiles.parse().unwrap());
            let completions = Completions::new(&weights, 4);
            for kind in Kind::all() {
                assert_eq!(completions.total(kind, &weights[kind.index()]), readings, "{tiles} {kind:?}");
            }
        }
    }

    #[test]
    fn one_pass_finds_every_wait_of_a_ready_hand() {
        for tiles in ["1112345678999m", "23456p11s777z", "55m11z"] {
            let hand: Hand = tiles.parse().unwrap();
            let completions = Completions::new(&held_only(&hand), hand.len() / 3);
            for kind in Kind::all() {
                let with_draw = held_only(&hand.with(kind.plain()))[kind.index()];
                assert_eq!(
                    completions.total(kind, &with_draw) > 0.0,
                    hand.waits().contains(kind),
                    "{tiles} {kind:?}"
                );
            }
        }
    }
}
