use yomi_engine::gomoku::{Color, Game, Illegal, Outcome, POINTS, Point, PointSet, Rules};

fn points(names: &str) -> Vec<Point> {
    names.split(' ').map(|name| name.parse().unwrap()).collect()
}

/// Black plays these, and white answers along the top edge, with gaps.
fn black_plays(rules: Rules, stones: &[Point]) -> Game {
    let answers = points("b15 d15 f15 h15 j15 l15 n15 b14 d14 f14 h14");
    let moves = stones.iter().zip(answers).flat_map(|(black, white)| [*black, white]);
    Game::replay(rules, moves.take(2 * stones.len() - 1)).unwrap()
}

#[test]
fn five_win_in_every_direction_and_at_the_edges() {
    for row in ["a1 b1 d1 e1 c1", "o1 o2 o3 o4 o5", "a1 b2 c3 d4 e5", "k5 l4 m3 n2 o1"].map(points) {
        assert_eq!(black_plays(Rules::Standard, &row[..4]).outcome(), None);
        let won = Outcome::Five { winner: Color::Black, row: row.iter().copied().collect() };
        assert_eq!(black_plays(Rules::Standard, &row).outcome(), Some(won));
    }
}

#[test]
fn a_row_does_not_wrap_round_the_edge() {
    assert_eq!(black_plays(Rules::Freestyle, &points("m8 n8 o8 a7 b7")).outcome(), None);
}

#[test]
fn six_win_only_in_freestyle() {
    let six = points("c8 d8 e8 g8 h8 f8");
    assert_eq!(black_plays(Rules::Standard, &six).outcome(), None);
    assert_eq!(black_plays(Rules::Freestyle, &six).outcome().unwrap().winner(), Some(Color::Black));
}

#[test]
fn a_five_wins_though_its_last_stone_also_makes_six() {
    let game = black_plays(Rules::Standard, &points("c8 d8 e8 g8 h8 f4 f5 f6 f7 f8"));
    let row = points("f4 f5 f6 f7 f8").into_iter().collect();
    assert_eq!(game.outcome(), Some(Outcome::Five { winner: Color::Black, row }));
}

#[test]
fn an_illegal_move_changes_nothing() {
    let mut game = black_plays(Rules::Standard, &[Point::CENTRE]);
    let before = game.clone();
    assert_eq!(game.place(Point::CENTRE).unwrap_err().to_string(), "h8 already has a stone");
    assert_eq!(game, before);
    game.stop(Some(Color::White)).unwrap();
    assert_eq!((game.place(Point::default()), game.stop(None)), (Err(Illegal::Over), Err(Illegal::Over)));
    assert!(game.legal().is_empty());
}

#[test]
fn a_full_board_is_a_draw() {
    let (black, white): (Vec<_>, Vec<_>) =
        Point::all().partition(|point| (point.x() + 2 * point.y()) % 4 < 2);
    let moves = (0..POINTS).map(|number| [&black, &white][number % 2][number / 2]);
    assert_eq!(Game::replay(Rules::Freestyle, moves).unwrap().outcome(), Some(Outcome::Draw));
}

#[test]
fn points_have_names_and_eight_images() {
    assert_eq!(PointSet::ALL.iter().collect::<Vec<_>>(), Point::all().collect::<Vec<_>>());
    assert_eq!("a15".parse().ok(), Point::at(0, 0));
    assert!(["p1", "a0", "a16", ""].iter().all(|name| name.parse::<Point>().is_err()));
    assert_eq!(points("a2")[0].symmetries()[..], points("a2 o2 a14 o14 n15 n1 b15 b1"));
}
