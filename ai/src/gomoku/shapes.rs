//! What a stone would make: along one line, and where its four lines cross. Both are tables.

use std::sync::LazyLock;

use yomi_engine::gomoku::Rules;

/// How far along a line a stone matters. The fifth point tells a five from a six.
pub(super) const REACH: usize = 5;
const WINDOW: usize = 2 * REACH + 1;

/// What a stone would make along one line. Each shape is named for the best that one more stone
/// would turn it into, and a wide one has several ways to get there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// There is no room for five.
    Dead,
    One,
    OpenOne,
    Two,
    OpenTwo,
    WideTwo,
    Three,
    OpenThree,
    WideThree,
    Four,
    OpenFour,
    Five,
}

impl Shape {
    pub const COUNT: usize = Shape::Five as usize + 1;
    /// What each is worth, in the evaluation and in the order of moves.
    const WORTH: [i16; Shape::COUNT] = [0, 0, 2, 3, 10, 13, 12, 30, 36, 26, 120, 500];

    /// From the shapes that each further stone would make.
    fn before(next: &[Shape]) -> Shape {
        let ways = |least: Shape| next.iter().filter(|shape| **shape >= least).count();
        match next.iter().max() {
            Some(Shape::Five) if ways(Shape::Five) > 1 => Shape::OpenFour,
            Some(Shape::Five) => Shape::Four,
            Some(Shape::OpenFour) if ways(Shape::OpenFour) > 1 => Shape::WideThree,
            Some(Shape::OpenFour) => Shape::OpenThree,
            Some(Shape::Four) => Shape::Three,
            Some(Shape::OpenThree | Shape::WideThree) if ways(Shape::OpenThree) > 2 => Shape::WideTwo,
            Some(Shape::OpenThree | Shape::WideThree) => Shape::OpenTwo,
            Some(Shape::Three) => Shape::Two,
            Some(Shape::OpenTwo | Shape::WideTwo) => Shape::OpenOne,
            Some(Shape::Two) => Shape::One,
            _ => Shape::Dead,
        }
    }
}

/// The shape for each way to fill the points within reach, as a number in base 3.
pub(super) struct Shapes {
    shapes: Vec<Shape>,
    /// A window's bits read as ternary digits, without the middle one.
    ternary: [u16; 1 << WINDOW],
}

impl Shapes {
    pub fn of(rules: Rules) -> &'static Shapes {
        static STANDARD: LazyLock<Shapes> = LazyLock::new(|| Shapes::compute_examples(Rules::Standard));
        static FREESTYLE: LazyLock<Shapes> = LazyLock::new(|| Shapes::compute_examples(Rules::Freestyle));
        match rules {
            Rules::Standard => &STANDARD,
            Rules::Freestyle => &FREESTYLE,
        }
    }

    /// For the point at bit [`REACH`] of a line's own stones, and of the points that it cannot use.
    #[inline]
    pub fn get(&self, own: u32, blocked: u32) -> Shape {
        let digits = |bits: u32| usize::from(self.ternary[bits as usize % (1 << WINDOW)]);
        self.shapes[digits(own) + 2 * digits(blocked)]
    }

    fn compute_examples(rules: Rules) -> Shapes {
        let powers: [usize; 2 * REACH] = std::array::from_fn(|place| 3usize.pow(place as u32));
        let ternary = std::array::from_fn(|bits| {
            let is_set = |place: &usize| bits >> (place + usize::from(*place >= REACH)) & 1 == 1;
            (0..2 * REACH).filter(is_set).map(|place| powers[place] as u16).sum()
        });
        let mut shapes = vec![Shape::Dead; 3 * powers[2 * REACH - 1]];
        // A further stone raises the number, so going downwards finds its shape ready.
        for key in (0..shapes.len()).rev() {
            let digits = powers.map(|power| key / power % 3);
            let (left, right) = digits.split_at(REACH);
            let row = left.iter().rev().take_while(|digit| **digit == 1).count()
                + 1
                + right.iter().take_while(|digit| **digit == 1).count();
            let empty = powers.iter().zip(digits).filter(|(_, digit)| *digit == 0);
            let next: Vec<Shape> = empty.map(|(power, _)| shapes[key + power]).collect();
            shapes[key] = if rules.wins(row) { Shape::Five } else { Shape::before(&next) };
        }
        Shapes { shapes, ternary }
    }
}

/// What a stone would make with all four lines together, from the least to the most pressing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Threat {
    #[default]
    None,
    OpenTwo,
    Three,
    TwoTwo,
    /// A three, and another or an open two.
    ThreePlus,
    OpenThree,
    OpenThreePlus,
    ThreeThree,
    Four,
    FourPlus,
    FourThree,
    /// Or two fours at once. Either way there are two points to stop.
    OpenFour,
    Five,
}

impl Threat {
    pub const COUNT: usize = Threat::Five as usize + 1;
}

/// The shapes of a point's four lines, four bits each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cross(u16);

impl Cross {
    #[inline]
    pub fn with(self, direction: usize, shape: Shape) -> Cross {
        Cross(self.0 & !(0xf << (4 * direction)) | (shape as u16) << (4 * direction))
    }

    /// Each as the index of its [`Shape`].
    pub fn shapes(self) -> [usize; 4] {
        [0, 4, 8, 12].map(|shift| usize::from(self.0 >> shift & 0xf))
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Appraisal {
    pub threat: Threat,
    pub worth: i16,
}

pub(super) struct Appraisals(Box<[Appraisal; 1 << 16]>);

pub(super) static APPRAISALS: LazyLock<Appraisals> = LazyLock::new(|| {
    let table: Vec<_> = (0..=u16::MAX).map(|bits| appraise(Cross(bits).shapes())).collect();
    Appraisals(table.try_into().expect("there is one for each cross"))
});

impl Appraisals {
    #[inline]
    pub fn get(&self, cross: Cross) -> Appraisal {
        self.0[usize::from(cross.0)]
    }
}

fn appraise(shapes: [usize; 4]) -> Appraisal {
    if shapes.iter().any(|shape| *shape >= Shape::COUNT) {
        return Appraisal::default();
    }
    let from = |least: Shape| shapes.iter().filter(|shape| **shape >= least as usize).count();
    let (fours, open_threes, lively) = (from(Shape::Four), from(Shape::OpenThree), from(Shape::OpenTwo));
    let (threat, bonus) = match (fours, open_threes, from(Shape::Three), lively) {
        _ if from(Shape::Five) > 0 => (Threat::Five, 0),
        _ if from(Shape::OpenFour) > 0 => (Threat::OpenFour, 0),
        (2.., ..) => (Threat::OpenFour, 70),
        (1, 2.., ..) => (Threat::FourThree, 60),
        (1, _, _, 2..) => (Threat::FourPlus, 14),
        (1, ..) => (Threat::Four, 0),
        (_, 2.., ..) => (Threat::ThreeThree, 40),
        (_, 1, _, 2..) => (Threat::OpenThreePlus, 14),
        (_, 1, ..) => (Threat::OpenThree, 0),
        (_, _, 1.., 2..) => (Threat::ThreePlus, 7),
        (.., 2..) => (Threat::TwoTwo, 7),
        (_, _, 1, _) => (Threat::Three, 0),
        (.., 1) => (Threat::OpenTwo, 0),
        _ => (Threat::None, 0),
    };
    Appraisal { threat, worth: bonus + shapes.iter().map(|shape| Shape::WORTH[*shape]).sum::<i16>() }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `*` is the point, `x` an own stone and `o` the other side's.
    fn shape(rules: Rules, line: &str) -> Shape {
        let bits = |mark| line.bytes().rev().fold(0, |bits, byte| bits << 1 | u32::from(byte == mark));
        assert_eq!(line.find('*'), Some(REACH));
        Shapes::of(rules).get(bits(b'x'), bits(b'o'))
    }

    #[test]
    fn lines_have_the_shapes_that_players_would_name() {
        for (line, expected) in [
            ("...xx*xx...", Shape::Five),
            ("...xx*x....", Shape::OpenFour),
            (".x.xx*.x...", Shape::OpenFour),
            ("..oxx*x....", Shape::Four),
            ("...xx*.....", Shape::WideThree),
            ("..xx.*.....", Shape::OpenThree),
            (".o.xx*.o...", Shape::Three),
            ("....x*.....", Shape::WideTwo),
            ("..oxx*xo...", Shape::Dead),
        ] {
            assert_eq!(Rules::ALL.map(|rules| shape(rules, line)), [expected; 2], "{line}");
        }
    }

    #[test]
    fn what_could_only_become_six_counts_only_in_freestyle() {
        assert_eq!(Rules::ALL.map(|rules| shape(rules, "..xxx*xx...")), [Shape::Dead, Shape::Five]);
        assert_eq!(Rules::ALL.map(|rules| shape(rules, "...xx*x.x..")), [Shape::Four, Shape::OpenFour]);
    }
}
