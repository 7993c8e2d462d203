use yomi_engine::riichi::{Action, Event, Phase, Rules, Seat, Source};
use yomi_protocol::socket::BlockReason::{self, Furiten, NoYaku};
use yomi_protocol::socket::{Hints, Wait};

use crate::scene::*;
use crate::trials::trials;

fn hints(scene: &Scene) -> Hints {
    Hints::of(&scene.view(0))
}

fn blocked(scene: &Scene) -> Option<BlockReason> {
    hints(scene).blocked.map(|blocked| blocked.reason)
}

fn holding(hand: &'static str) -> Deal {
    deal([hand, IDLE, IDLE, IDLE])
}

#[test]
fn waits_come_with_the_copies_unseen_and_whether_they_have_a_yaku() {
    let deal = Deal { indicators: "4s", ..holding("222m456m678p23s88s") };
    let tenpai = hints(&deal.play("0 idles")).tenpai.unwrap();
    let wait = |pai, left, has_yaku| Wait { pai: tile(pai), left, has_yaku };
    assert_eq!((tenpai.waits, tenpai.furiten), (vec![wait("1s", 4, false), wait("4s", 3, true)], false));
    assert_eq!(hints(&holding(IDLE).play("")), Hints::default());
}

#[test]
fn each_discard_that_leaves_tenpai_is_listed_with_its_furiten() {
    let listed = |script| -> Vec<_> {
        let discards = hints(&holding(YAKULESS).play(script)).discards;
        discards
            .iter()
            .map(|choice| (choice.pai.name(), choice.tenpai.waits.len(), choice.tenpai.furiten))
            .collect()
    };
    assert_eq!(listed("0 draws 4s"), [("1s", 2, false), ("4s", 1, false)]);
    assert_eq!(listed("0 discards 5s, 0 draws 4s"), [("1s", 2, true), ("4s", 1, false)]);
    assert_eq!(listed("3 discards 2s, 0 draws 4s"), [("1s", 2, false), ("4s", 1, false)]);
    assert_eq!(listed("0 idles"), []);
}

#[test]
fn a_complete_hand_with_no_yaku_says_so() {
    let scene = holding(YAKULESS).play("1 discards 2s");
    assert_eq!(
        hints(&scene).blocked.map(|blocked| (blocked.pai, blocked.reason)),
        Some((tile("2s"), NoYaku))
    );
    assert_eq!(blocked(&scene.then("2 idles")), None);
    assert_eq!(blocked(&holding(YAKULESS).play("3 discards 2s")), Some(NoYaku));
    let open = holding("12m456m789p13s99s1z").play("3 discards 3m, 0 chi 12m, 0 discards 1z, 0 draws 2s");
    assert_eq!(blocked(&open), Some(NoYaku));
}

#[test]
fn a_complete_hand_in_furiten_says_so() {
    for cause in ["0 discards 1s", "1 discards 1s, 0 passes", "0 riichi 3z, 1 discards 1s, 0 passes, 0 idles"]
    {
        for discard in ["2 discards 4s", "3 discards 4s"] {
            let scene = holding(PINFU).play(cause).then(discard);
            assert_eq!(blocked(&scene), Some(Furiten), "{cause}, {discard}");
            assert!(hints(&scene).tenpai.unwrap().furiten);
        }
    }
}

#[test]
fn furiten_from_a_kan_that_was_not_robbed_says_so() {
    let scene = deal([PINFU, "11s147m258p12345z", IDLE, IDLE]).play(
        "2 discards 1s, 0 passes, 1 pon 11s, 1 discards 1z, 0 idles, 1 kan 1s, 0 passes, 2 discards 4s",
    );
    assert_eq!(blocked(&scene), Some(Furiten));
}

#[test]
fn a_win_that_is_offered_or_was_declined_is_not_called_blocked() {
    let offered = holding(PINFU).play("1 discards 4s");
    assert_eq!([blocked(&offered), blocked(&offered.then("0 passes"))], [None, None]);
    assert_eq!(blocked(&holding(PINFU).play("0 discards 1s, 0 draws 4s")), None);
    let declared = holding(PINFU).play("1 discards 1s, 0 passes, 0 idles, 3 discards 4s, 0 passes, 0 riichi");
    assert_eq!(blocked(&declared), None);
}

#[test]
fn a_discard_from_before_a_kan_is_not_judged_by_the_new_waits() {
    let scene = holding("1111m456p789p13s9s").play("3 discards 2s, 0 draws 9s, 0 kan 1m");
    assert!(scene.view(0).own.waits.contains(tile("2s").kind()));
    assert_eq!(blocked(&scene), None);
}

#[test]
fn furiten_follows_the_rule_on_passing_a_tile_with_no_yaku() {
    for yakuless_pass_is_furiten in [true, false] {
        let scene = holding(YAKULESS)
            .under(Rules { yakuless_pass_is_furiten, ..Rules::TENHOU })
            .play("1 discards 2s");
        assert_eq!(hints(&scene).tenpai.unwrap().furiten, yakuless_pass_is_furiten);
    }
}

#[test]
fn a_tile_that_completes_a_hand_either_wins_or_is_explained() {
    let mut explained = 0;
    for trial in trials::<4>(300) {
        for (step, seat) in trial.steps.iter().flat_map(|step| Seat::ALL.map(|seat| (step, seat))) {
            let view = step.before.view(seat);
            let blocked = Hints::of(&view).blocked;
            let latest = match view.table.phase() {
                Phase::Offer { from, tile, source } => {
                    Some(tile).filter(|_| from != seat && source != Source::ClosedKan)
                }
                _ => view.own.drawn,
            };
            let declared = trial.events[step.seen - 1] == Event::Riichi { seat };
            if let Some(tile) = latest.filter(|tile| view.own.waits.contains(tile.kind()) && !declared) {
                let wins = view.legal().into_iter().any(Action::is_win);
                assert_eq!(blocked.map(|blocked| blocked.pai), Some(tile).filter(|_| !wins));
                explained += usize::from(!wins);
            }
        }
        assert_eq!(Hints::of(&trial.end.view(Seat::ALL[0])), Hints::default());
    }
    assert!(explained > 20, "only {explained}");
}
