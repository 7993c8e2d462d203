//! The `jansou` engine's records: the rules that it states in `start_game`, and its one slip.

use serde::Deserialize;
use serde_json::Value;
use yomi_engine::mahjong::{Length, MultipleRon, Points, Rules, Seats, Wind};

use crate::mjai::generic::Event;

/// Four points on which that engine departs from Tenhou's published rules, whatever its settings.
pub(super) fn readings<const N: usize>() -> [fn(&mut Rules<N>); 4] {
    [
        |rules| rules.tenpai_yame = false,
        |rules| rules.melded_wait_is_tenpai = false,
        |rules| rules.yakuless_pass_is_furiten = false,
        |rules| rules.calls_after_four_kans = true,
    ]
}

/// The settings that our rules have too. A game that leans on any other fails its replay.
#[derive(Deserialize)]
struct Stated {
    game_length: Wind,
    starting_points: Points,
    sudden_death_target: Points,
    aka_dora: bool,
    kuitan: bool,
    kiriage_mangan: bool,
    kazoe_yakuman: bool,
    double_yakuman: bool,
    double_wind_fu: u8,
    multiple_ron: bool,
    abort_sanchahou: bool,
    abort_kyuushu_kyuuhai: bool,
    nagashi_mangan: bool,
    allow_negative_scores: bool,
    sudden_death: bool,
    agari_yame: bool,
    riichi_without_draw: bool,
    open_kan_indicator_immediate: bool,
    kokushi_ankan_chankan: bool,
    pao_suukantsu: bool,
    rank_ties_shared: bool,
    noten_penalty_pool: Option<Points>,
}

pub(super) fn wrote(rules: &Value) -> bool {
    ["sudden_death_target", "abort_sanchahou"].iter().all(|key| rules.get(key).is_some())
}

/// Among three it writes every call as made from the left, whoever discarded the tile.
pub(super) fn correct_targets(events: &mut [Event<3>]) {
    let mut discarder = None;
    for event in events {
        match event {
            Event::Dahai { actor, .. } => discarder = Some(*actor),
            Event::Pon { actor, target, .. } | Event::Daiminkan { actor, target, .. }
                if Seats::<3>::next(*target) == *actor =>
            {
                *target = discarder.unwrap_or(*target)
            }
            _ => {}
        }
    }
}

/// What is stated, without the [`readings`].
pub(super) fn rules<const N: usize>(stated: &Value) -> serde_json::Result<Rules<N>> {
    let stated = Stated::deserialize(stated)?;
    Ok(Rules {
        length: if stated.game_length == Wind::East { Length::East } else { Length::South },
        starting_points: stated.starting_points,
        target_points: stated.sudden_death_target,
        red_fives: stated.aka_dora,
        open_tanyao: stated.kuitan,
        kiriage_mangan: stated.kiriage_mangan,
        counted_yakuman: stated.kazoe_yakuman,
        double_yakuman: stated.double_yakuman,
        double_wind_fu: stated.double_wind_fu == 4,
        multiple_ron: match (stated.multiple_ron, stated.abort_sanchahou) {
            (false, _) => MultipleRon::HeadBump,
            (true, true) => MultipleRon::Double,
            (true, false) => MultipleRon::Triple,
        },
        abortive_draws: stated.abort_kyuushu_kyuuhai,
        nagashi_mangan: stated.nagashi_mangan,
        bankruptcy: !stated.allow_negative_scores,
        extension: stated.sudden_death,
        agari_yame: stated.agari_yame,
        late_riichi: stated.riichi_without_draw,
        immediate_kan_dora: stated.open_kan_indicator_immediate,
        kokushi_robs_closed_kan: stated.kokushi_ankan_chankan,
        four_kans_liability: stated.pao_suukantsu,
        shared_ties: stated.rank_ties_shared,
        tenpai_payments: stated.noten_penalty_pool.unwrap_or(3_000),
        ..Rules::default()
    })
}
