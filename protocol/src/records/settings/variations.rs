//! The changes to a preset that a record may call for.

use yomi_engine::mahjong::{MultipleRon, Rules};

pub(super) type Variation<const N: usize> = fn(&mut Rules<N>);

/// Rare cases that engines read differently while claiming the same rules.
fn readings<const N: usize>() -> Vec<Variation<N>> {
    vec![
        |rules| rules.immediate_kan_dora ^= true,
        |rules| rules.tenpai_yame = rules.agari_yame && !rules.tenpai_yame,
        |rules| rules.melded_wait_is_tenpai ^= true,
        |rules| rules.yakuless_pass_is_furiten ^= true,
        |rules| rules.calls_after_four_kans ^= true,
        |rules| rules.strict_sudden_death ^= true,
        |rules| rules.riichi_kan_keeps_sets ^= true,
        |rules| rules.dealer_picks_winning_tile ^= true,
        // Engines of three pay either sum.
        |rules| rules.tenpai_payments = 3_000,
    ]
}

/// Ways to value a rare hand, which a record shows when it states each win's value beside its payments.
fn valuations<const N: usize>() -> Vec<Variation<N>> {
    vec![
        |rules| rules.double_wind_fu ^= true,
        |rules| rules.counted_yakuman ^= true,
        |rules| rules.double_yakuman ^= true,
        |rules| rules.single_yakuman ^= true,
    ]
}

/// What whoever set up the table chose.
fn table_settings<const N: usize>() -> Vec<Variation<N>> {
    vec![
        |rules| rules.kiriage_mangan ^= true,
        |rules| rules.bankruptcy ^= true,
        |rules| rules.abortive_draws ^= true,
        |rules| rules.extension ^= true,
        |rules| (rules.agari_yame, rules.tenpai_yame) = (!rules.agari_yame, false),
        |rules| (rules.agari_yame, rules.tenpai_yame) = (true, true),
        |rules| rules.multiple_ron = MultipleRon::Double,
        |rules| rules.multiple_ron = MultipleRon::Triple,
        |rules| (rules.multiple_ron, rules.abortive_draws) = (MultipleRon::Double, true),
        |rules| rules.nagashi_mangan ^= true,
        |rules| rules.late_riichi ^= true,
        |rules| rules.open_tanyao ^= true,
        |rules| rules.kokushi_robs_closed_kan ^= true,
        |rules| rules.liability_covers_stacked ^= true,
        |rules| rules.four_kans_liability ^= true,
        |rules| rules.shared_ties ^= true,
        |rules| rules.renhou ^= true,
        |rules| rules.forfeit_last_deposits ^= true,
        |rules| rules.counters_to_every_winner ^= true,
        |rules| rules.winners_keep_deposits ^= true,
        |rules| {
            rules.multiple_ron = MultipleRon::Triple;
            (rules.counters_to_every_winner, rules.winners_keep_deposits) = (true, true);
        },
        |rules| rules.target_points = rules.starting_points,
        |rules| (rules.extension, rules.target_points) = (true, rules.starting_points + 5_000),
        |rules| (rules.extension, rules.target_points) = (true, rules.starting_points + 10_000),
    ]
}

pub(super) fn allowed<const N: usize>(house_rules: bool, values_are_stated: bool) -> Vec<Variation<N>> {
    let groups = [
        (readings(), true),
        (valuations(), house_rules || values_are_stated),
        (table_settings(), house_rules),
    ];
    groups.into_iter().filter(|(_, allowed)| *allowed).flat_map(|(group, _)| group).collect()
}
