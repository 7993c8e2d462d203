//! A board that knows what a stone would make on every empty point. A move changes only the points
//! within reach along its four lines, and a search branches by copying.

use std::sync::LazyLock;

use yomi_engine::gomoku::{ByColor, Color, DIRECTIONS, POINTS, Point, PointSet, Rules, SIZE};

use super::shapes::{APPRAISALS, Appraisal, Appraisals, Cross, REACH, Shapes, Threat};

const LINES: usize = 6 * SIZE - 2;

/// What is the same for every position.
struct Geometry {
    /// For each point and direction, its line and its place on that.
    places: [[(u8, u8); 4]; POINTS],
    /// The points of each line, by place.
    points: [[Point; SIZE]; LINES],
    /// A bit for each place off the board, with the line's first point at bit [`REACH`].
    walls: [u32; LINES],
    /// The points from which a stone could share a five with this one, and the point itself.
    stars: [PointSet; POINTS],
    /// Where a stone makes play worth a look.
    surroundings: [PointSet; POINTS],
}

static GEOMETRY: LazyLock<Geometry> = LazyLock::new(|| {
    let (mut places, mut points, mut walls) =
        ([[(0, 0); 4]; POINTS], [[Point::CENTRE; SIZE]; LINES], [!0; LINES]);
    let starts = DIRECTIONS.into_iter().enumerate().flat_map(|(direction, step)| {
        Point::all()
            .filter(move |point| point.shifted(step, -1).is_none())
            .map(move |start| (direction, start))
    });
    for (line, (direction, start)) in starts.enumerate() {
        for (place, point) in (0..).map_while(|steps| start.shifted(DIRECTIONS[direction], steps)).enumerate()
        {
            places[point.index()][direction] = (line as u8, place as u8);
            points[line][place] = point;
            walls[line] ^= 1 << (place + REACH);
        }
    }
    let (mut stars, mut surroundings) = ([PointSet::default(); POINTS], [PointSet::default(); POINTS]);
    for point in Point::all() {
        let arms = |step| (-4..=4).filter_map(move |steps| point.shifted(step, steps));
        let star: PointSet = DIRECTIONS.into_iter().flat_map(arms).collect();
        let is_close = |other: &Point| point.distance(*other) <= 2 + usize::from(star.contains(*other));
        (stars[point.index()], surroundings[point.index()]) = (star, Point::all().filter(is_close).collect());
    }
    Geometry { places, points, walls, stars, surroundings }
});

/// One side's stones, and its prospects on the empty points.
#[derive(Clone)]
struct Side {
    stones: PointSet,
    lines: [u16; LINES],
    crosses: [Cross; POINTS],
    threats: [PointSet; Threat::COUNT],
    counts: [u8; Threat::COUNT],
    worth: i32,
}

impl Side {
    #[inline]
    fn count(&mut self, point: Point, appraisal: Appraisal, sign: i8) {
        let threat = appraisal.threat as usize;
        self.threats[threat].toggle(point);
        self.counts[threat] = self.counts[threat].wrapping_add_signed(sign);
        self.worth += i32::from(appraisal.worth) * i32::from(sign);
    }
}

#[derive(Clone)]
pub(crate) struct Position {
    geometry: &'static Geometry,
    shapes: &'static Shapes,
    appraisals: &'static Appraisals,
    sides: ByColor<Side>,
    surroundings: PointSet,
    stones: usize,
    /// The last move, and the one before it.
    recent: [Option<Point>; 2],
    hash: u64,
}

impl Position {
    /// `moves` are legal.
    pub fn new(rules: Rules, moves: &[Point]) -> Position {
        let (geometry, shapes, appraisals) = (&*GEOMETRY, Shapes::of(rules), &*APPRAISALS);
        let mut side = Side {
            stones: PointSet::default(),
            lines: [0; LINES],
            crosses: [Cross::default(); POINTS],
            threats: Default::default(),
            counts: Default::default(),
            worth: 0,
        };
        for point in Point::all() {
            let places = geometry.places[point.index()].into_iter().enumerate();
            let cross = places.fold(Cross::default(), |cross, (direction, (line, place))| {
                cross.with(direction, shapes.get(0, geometry.walls[usize::from(line)] >> place))
            });
            side.crosses[point.index()] = cross;
            side.count(point, appraisals.get(cross), 1);
        }
        let mut position = Position {
            geometry,
            shapes,
            appraisals,
            sides: ByColor([side.clone(), side]),
            surroundings: PointSet::default(),
            stones: 0,
            recent: [None; 2],
            hash: 0,
        };
        moves.iter().for_each(|point| position.play(*point));
        position
    }

    pub fn play(&mut self, point: Point) {
        let (mover, geometry, shapes, appraisals) =
            (self.to_move(), self.geometry, self.shapes, self.appraisals);
        for side in &mut self.sides.0 {
            side.count(point, appraisals.get(side.crosses[point.index()]), -1);
        }
        for (direction, (line, place)) in geometry.places[point.index()].into_iter().enumerate() {
            let line = usize::from(line);
            self.sides[mover].lines[line] |= 1 << place;
            let stones = ByColor::from_fn(|color| u32::from(self.sides[color].lines[line]) << REACH);
            let within_reach = ((1 << (2 * REACH + 1)) - 1) << place;
            let empty = (within_reach & !(stones.0[0] | stones.0[1] | geometry.walls[line])) >> REACH;
            for color in Color::ALL {
                let (side, blocked) = (&mut self.sides[color], stones[!color] | geometry.walls[line]);
                let mut left = empty;
                while left != 0 {
                    let place = left.trailing_zeros();
                    left &= left - 1;
                    let other = geometry.points[line][place as usize];
                    let old = side.crosses[other.index()];
                    let new = old.with(direction, shapes.get(stones[color] >> place, blocked >> place));
                    if new != old {
                        side.crosses[other.index()] = new;
                        side.count(other, appraisals.get(old), -1);
                        side.count(other, appraisals.get(new), 1);
                    }
                }
            }
        }
        self.sides[mover].stones.toggle(point);
        self.surroundings = self.surroundings | geometry.surroundings[point.index()];
        self.stones += 1;
        self.recent = [Some(point), self.recent[0]];
        self.hash ^= scramble((2 * point.index() + mover.index()) as u64);
    }

    #[inline]
    pub fn after(&self, point: Point) -> Position {
        let mut next = self.clone();
        next.play(point);
        next
    }

    pub fn to_move(&self) -> Color {
        Color::after(self.stones)
    }

    pub fn stone_count(&self) -> usize {
        self.stones
    }

    pub fn stones(&self, color: Color) -> PointSet {
        self.sides[color].stones
    }

    pub fn empty(&self) -> PointSet {
        PointSet::ALL - self.stones(Color::Black) - self.stones(Color::White)
    }

    pub fn recent(&self) -> [Option<Point>; 2] {
        self.recent
    }

    pub fn hash(&self) -> u64 {
        self.hash
    }

    pub(super) fn star(&self, point: Point) -> PointSet {
        self.geometry.stars[point.index()]
    }

    pub(super) fn surroundings(&self, point: Point) -> PointSet {
        self.geometry.surroundings[point.index()]
    }

    pub(super) fn cross(&self, color: Color, point: Point) -> Cross {
        self.sides[color].crosses[point.index()]
    }

    #[inline]
    pub(super) fn appraisal(&self, color: Color, point: Point) -> Appraisal {
        self.appraisals.get(self.cross(color, point))
    }

    /// How many empty points there are of each threat.
    pub(super) fn counts(&self, color: Color) -> &[u8; Threat::COUNT] {
        &self.sides[color].counts
    }

    /// The worth of all the empty points together.
    pub(super) fn worth(&self, color: Color) -> i32 {
        self.sides[color].worth
    }

    #[inline]
    pub(super) fn has(&self, color: Color, threat: Threat) -> bool {
        self.counts(color)[threat as usize] > 0
    }

    /// The points where a stone would make this threat or a greater one.
    #[inline]
    pub(super) fn points(&self, color: Color, least: Threat) -> PointSet {
        self.sides[color].threats[least as usize..].iter().fold(PointSet::default(), |all, set| all | *set)
    }

    /// The only moves worth making, if a five or an open four is there to be made or stopped.
    pub fn forced(&self) -> Option<PointSet> {
        let (mover, other) = (self.to_move(), !self.to_move());
        let urgent = [(mover, Threat::Five), (other, Threat::Five), (mover, Threat::OpenFour)];
        if let Some((color, threat)) = urgent.into_iter().find(|(color, threat)| self.has(*color, *threat)) {
            return Some(self.points(color, threat));
        }
        self.has(other, Threat::OpenFour).then(|| {
            // A block must spoil a five that each open four could become, so it lies where the other
            // side would make a four. When none stops them all, any one will do to lose with.
            let open_fours = self.points(other, Threat::OpenFour);
            let blocks = open_fours
                .iter()
                .fold(self.points(other, Threat::Four), |blocks, point| blocks & self.star(point));
            self.points(mover, Threat::Four) | if blocks.is_empty() { open_fours } else { blocks }
        })
    }

    /// The empty points near the stones, or the centre of an empty board.
    pub(super) fn nearby(&self) -> PointSet {
        if self.stones == 0 {
            [Point::CENTRE].into_iter().collect()
        } else {
            self.surroundings & self.empty()
        }
    }

    /// How good a move looks at a glance, for what it makes and what it takes away.
    #[inline]
    pub(super) fn promise(&self, point: Point) -> i32 {
        let worth = |color| i32::from(self.appraisal(color, point).worth);
        3 * worth(self.to_move()) + 2 * worth(!self.to_move())
    }
}

/// SplitMix64's mixing, which stands in for a table of random numbers.
#[inline]
pub(super) fn scramble(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}
