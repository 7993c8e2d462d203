use serde_json::json;
use yomi_engine::riichi::{Event, Length, Preset, Rules};
use yomi_protocol::records::Format;

use crate::{games, lines, read, silent_mjai, silent_tenhou};

const ROUNDING: Rules = Rules { kiriage_mangan: true, ..Rules::TENHOU };

fn is_rounded_up(event: &Event) -> bool {
    matches!(event, Event::Win(win) if (win.score.han, win.score.fu) == (4, 30))
}

#[test]
fn the_preset_is_told_from_the_placement_bonuses() {
    for preset in Preset::ALL {
        let game = read(silent_tenhou(&games::shuffled(preset.rules(), 4)).to_string(), None).unwrap();
        assert_eq!((game.record.rules, game.departure), (preset.rules(), None));
    }
}

#[test]
fn what_a_file_shows_is_taken_from_it() {
    let rules = Rules {
        length: Length::East,
        starting_points: 30_000,
        red_fives: false,
        uma: [8_000, 4_000, -4_000, -8_000],
        ..Rules::TENHOU
    };
    let text = silent_tenhou(&games::shuffled(rules, 4)).to_string();
    for preset in [None, Some(Preset::Tenhou)] {
        assert_eq!(read(text.clone(), preset).unwrap().record.rules, rules);
    }
}

#[test]
fn red_fives_are_counted_for_each_suit_from_the_rule_or_the_tiles() {
    for counts in [[1, 2, 1], [0, 2, 0], [4, 1, 0]] {
        let rules = Rules { red_five_counts: counts.try_into().unwrap(), ..Rules::TENHOU };
        let game = games::shuffled(rules, 4);
        for text in [silent_tenhou(&game).to_string(), lines(&silent_mjai(&game)), game.write(Format::Mjai)] {
            let again = read(text, None).unwrap().record;
            assert_eq!((again.rules, again.standings()), (rules, game.standings()));
        }
        let mut misstated = silent_tenhou(&game);
        misstated["rule"] = json!({"aka51": 1, "aka52": 1, "aka53": 1});
        assert!(
            read(misstated.to_string(), None)
                .unwrap_err()
                .message()
                .contains("more often than the set has it")
        );
    }
}

#[test]
fn a_house_rule_is_worked_out_and_reported_unless_a_preset_is_given() {
    let game = games::shuffled_with(ROUNDING, is_rounded_up);
    let text = silent_tenhou(&game).to_string();
    let departure = read(text.clone(), None).unwrap().departure.unwrap();
    assert_eq!(departure.to_string(), "tenhou with kiriage_mangan=true");

    for text in [text, lines(&silent_mjai(&game))] {
        assert!(read(text, Some(Preset::Tenhou)).unwrap_err().message().starts_with("the payments"));
    }
}

#[test]
fn stated_rules_are_never_varied() {
    let text = games::shuffled_with(ROUNDING, is_rounded_up).write(Format::Mjai);
    let misstated = text.replace("\"kiriage_mangan\":true", "\"kiriage_mangan\":false");
    assert!(read(misstated, None).unwrap_err().message().starts_with("the payments"));
}

#[test]
fn settings_beyond_reason_are_refused() {
    let mut events = silent_mjai(&games::shuffled(Rules::TENHOU, 4));
    events[1]["scores"] = json!(vec![i32::MAX; 4]);
    assert!(read(lines(&events), None).unwrap_err().message().contains("1,000,000 points"));
}
