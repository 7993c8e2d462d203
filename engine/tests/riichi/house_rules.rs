use serde_json::{Value, json};
use yomi_engine::riichi::*;

use crate::trials::{preset, rules, switches};

fn over(preset: Preset, changes: Value) -> Result<Rules, String> {
    let house_rules: HouseRules = serde_json::from_value(changes).map_err(|error| error.to_string())?;
    house_rules.apply(preset.rules()).map_err(|error| error.to_string())
}

#[test]
fn any_switch_can_be_set_alone_over_any_preset() {
    for (&preset, switch) in
        Preset::all().iter().flat_map(|preset| switches().map(move |name| (preset, name)))
    {
        let [off, on] = [false, true].map(|value| over(preset, json!({switch: value})).unwrap());
        assert_eq!(json!(HouseRules::between(&off, &on)), json!({switch: true}));
        assert!([off, on].contains(&preset.rules()));
    }
}

#[test]
fn what_one_change_needs_follows_it() {
    let rich = over(Preset::Tenhou, json!({"starting_points": 50_000})).unwrap();
    assert_eq!((rich.return_points, rich.target_points), (50_000, 50_000));
    assert_eq!(over(Preset::Tenhou, json!({"starting_points": 20_000})).unwrap().return_points, 30_000);
    assert_eq!(over(Preset::Ema, json!({"red_five_counts": [0, 2, 0]})).unwrap().red_fives_in(Suit::Pin), 2);
    assert_eq!(
        over(Preset::Tenhou, json!({"red_five_counts": [0, 0, 0]})),
        over(Preset::Tenhou, json!({"red_fives": false}))
    );
}

#[test]
fn contradictory_or_absurd_rules_are_refused_with_the_cause() {
    for (changes, cause) in [
        (json!({"red_five": false}), "unknown field `red_five`"),
        (json!({"starting_points": 0}), "starting_points must be a multiple of 100, from 1,000"),
        (json!({"starting_points": 25_050}), "starting_points must be a multiple of 100"),
        (json!({"target_points": i32::MAX}), "target_points must be"),
        (json!({"return_points": 20_000}), "return_points must be at least starting_points"),
        (json!({"uma": [15, 5, -5, -15]}), "uma is in points"),
        (json!({"uma": [i32::MAX, i32::MAX, 0, i32::MIN]}), "uma is in points"),
        (json!({"uma": [30_000, 10_000, 0, -10_000]}), "uma must add up to zero"),
        (json!({"uma": [-10_000, 0, 0, 10_000]}), "a lower place more"),
        (json!({"red_five_counts": [5, 1, 1]}), "at most four red fives"),
        (json!({"red_fives": false, "red_five_counts": [1, 2, 1]}), "red_five_counts needs red_fives"),
        (json!({"red_fives": true, "red_five_counts": [0, 0, 0]}), "needs a count above zero"),
        (json!({"extension": false, "strict_sudden_death": true}), "strict_sudden_death needs extension"),
        (json!({"abortive_draws": false, "calls_after_four_kans": true}), "needs abortive_draws"),
        (json!({"multiple_ron": "head_bump", "counters_to_every_winner": true}), "other than head_bump"),
    ] {
        let error = over(Preset::Tenhou, changes).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_differences_from_its_preset_give_a_tables_rules_back() {
    for number in 0..2_000 {
        let (preset, rules) = (preset::<4>(number), rules(number));
        assert_eq!(HouseRules::between(&preset, &rules).apply(preset), Ok(rules));
        assert_eq!(serde_json::from_value::<Rules>(json!(rules)).unwrap(), rules);
    }
}

#[test]
fn rules_stored_before_a_correction_keep_their_meaning() {
    let mut stored = json!(Rules::M_LEAGUE);
    stored.as_object_mut().unwrap().remove("riichi_kan_keeps_sets").unwrap();
    assert!(!serde_json::from_value::<Rules>(stored).unwrap().riichi_kan_keeps_sets);
}
