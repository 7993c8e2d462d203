//! What the population's model sees of a move. Every feature is a count or a distance, so none
//! changes when the board is turned or mirrored.

use yomi_engine::gomoku::{Color, Point, SIZE};

use crate::gomoku::Position;
use crate::gomoku::shapes::{Shape, Threat};
use crate::network::Rows;

/// The shapes and threats that are told apart. Greater ones leave no choice worth learning.
const SHAPES: usize = Shape::OpenFour as usize + 1;
const THREATS: usize = Threat::OpenFour as usize + 1;
/// The threats that a move's outcome is told by.
const TALLIED: std::ops::RangeInclusive<usize> = Threat::OpenTwo as usize..=Threat::OpenFour as usize;
/// The rings round a point: next to it in line, diagonally, two away, and so on.
const RINGS: usize = 7;

const OF_POINT: usize = 2 * (SHAPES + THREATS + 1 + RINGS) + 2 * 7 + 4;
const OF_OUTCOME: usize = 2 * THREATS;
const OF_POSITION: usize = 2 * 8 + 3;
pub(super) const WIDTH: usize = OF_POINT + OF_OUTCOME + OF_POSITION + 1;

/// A row for each of the moves.
pub(super) fn write(position: &Position, moves: &[Point], rows: &mut Rows) {
    let mut context = Rows::default();
    write_position(position, &mut context);
    for point in moves {
        write_point(position, *point, rows);
        write_outcome(position, *point, rows);
        rows.put_all(&context);
        rows.put(0.0f32);
    }
}

/// One more row, which stands for all the other empty points together.
pub(super) fn write_rest(position: &Position, rows: &mut Rows) {
    rows.zeros(OF_POINT + OF_OUTCOME);
    write_position(position, rows);
    rows.put(1.0f32);
}

fn sides(position: &Position) -> [Color; 2] {
    [position.to_move(), !position.to_move()]
}

/// Keeps the sign, and makes large numbers small.
fn squash(value: f32) -> f32 {
    value.abs().sqrt().copysign(value)
}

fn write_point(position: &Position, point: Point, rows: &mut Rows) {
    for color in sides(position) {
        let mut shapes = [0.0; SHAPES];
        position
            .cross(color, point)
            .shapes()
            .into_iter()
            .for_each(|shape| shapes[shape.min(SHAPES - 1)] += 0.7);
        rows.put_all(&shapes);
        let appraisal = position.appraisal(color, point);
        rows.one_hot(appraisal.threat as usize, THREATS);
        rows.put(f32::from(appraisal.worth) / 40.0);
        rows.put_all(&rings(position, color, point));
    }
    for recent in position.recent() {
        rows.one_hot(recent.map_or(SIZE, |recent| recent.distance(point) - 1), 6);
        rows.put(recent.is_some_and(|recent| position.star(recent).contains(point)));
    }
    rows.one_hot(SIZE / 2 - point.distance(Point::CENTRE), 4);
}

/// The stones of one colour in each ring.
pub(super) fn rings(position: &Position, color: Color, point: Point) -> [f32; RINGS] {
    let mut rings = [0.0; RINGS];
    for stone in (position.stones(color) & position.surroundings(point)).iter() {
        let (x, y) = (stone.x().abs_diff(point.x()), stone.y().abs_diff(point.y()));
        let (far, near) = (x.max(y), x.min(y));
        rings[[0, 2, 5][far as usize - 1] + if far == 3 { near.min(1) } else { near } as usize] += 0.5;
    }
    rings
}

/// How the move changes both sides' prospects. A four is judged with its block.
fn write_outcome(position: &Position, point: Point, rows: &mut Rows) {
    let mut next = position.after(point);
    if let Some(block) = next.points(position.to_move(), Threat::Five).iter().next() {
        next.play(block);
    }
    for color in sides(position) {
        for threat in TALLIED {
            rows.put(
                squash(f32::from(next.counts(color)[threat]) - f32::from(position.counts(color)[threat]))
                    * 0.7,
            );
        }
        rows.put((next.worth(color) - position.worth(color)).clamp(-1_500, 1_500) as f32 / 150.0);
    }
}

fn write_position(position: &Position, rows: &mut Rows) {
    for color in sides(position) {
        for count in &position.counts(color)[Threat::ThreePlus as usize..THREATS] {
            rows.put(squash(f32::from(*count)) / 2.0);
        }
    }
    let [mover, other] = sides(position).map(|color| position.worth(color) as f32);
    rows.put(squash(mover - other) / 20.0);
    rows.put(squash(mover + other) / 60.0);
    rows.count(position.stone_count(), 100);
}
