use yomi_engine::mahjong::{Game, Length, Preset, Rules, Seed};
use yomi_protocol::mjai::generic::{Event, game_log, replay, resume};

use crate::trials::play_game;

#[test]
fn a_game_resumes_wherever_a_call_to_the_engine_ended() {
    resumes::<4>();
    resumes::<3>();
}

fn resumes<const N: usize>() {
    for (preset, number) in Preset::ALL.into_iter().zip(0..) {
        let Some(rules) = Rules::<N>::of(preset).map(|rules| rules.with_length(Length::East)) else {
            continue;
        };
        let mut cuts: Vec<(usize, Game<N>)> = Vec::new();
        let events = play_game(rules, number, |game, events| {
            // An answer that settles nothing is not logged, so its seat is asked again.
            if cuts.last().is_none_or(|(seen, _)| *seen < events.len()) {
                cuts.push((events.len(), *game));
            }
        });
        let log: Vec<Event<N>> = events.iter().map(Event::from).collect();
        for (seen, game) in cuts {
            let resumed = resume(rules, game.seed(), &log[..seen]).unwrap();
            assert_eq!(resumed.kyoku().position(), game.kyoku().position(), "{preset} after {seen} events");
            assert_eq!((resumed.to_act(), resumed.standings()), (game.to_act(), game.standings()));
        }
        assert!(resume(rules, Seed::numbered(9, 9), &log).is_err());
    }
}

#[test]
fn a_record_replays_to_the_same_events_with_or_without_its_seed() {
    for (preset, number) in Preset::ALL.into_iter().cycle().zip(0..30) {
        let events = play_game(preset.rules(), number, |_, _| {});
        for seed in [None, Some(Seed::numbered(0, number))] {
            let record = game_log(Vec::new(), preset.rules(), seed, &events);
            let replayed = replay(preset.rules(), &record).unwrap();
            assert_eq!(game_log(Vec::new(), preset.rules(), seed, &replayed), record);
        }
    }
}
