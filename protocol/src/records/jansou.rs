//! The rules as the `jansou` engine states them in `start_game`.

use serde::Deserialize;
use serde_json::Value;
use yomi_engine::riichi::{Length, MultipleRon, Points, Rules, Wind};

/// Four points on which that engine departs from Tenhou's published rules, whatever its settings.
pub(super) const READINGS: [fn(&mut Rules); 4] = [
    |rules| rules.tenpai_yame = false,
    |rules| rules.melded_wait_is_tenpai = false,
    |rules| rules.yakuless_pass_is_furiten = false,
    |rules| rules.calls_after_four_kans = true,
];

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
}

pub(super) fn wrote(rules: &Value) -> bool {
    ["sudden_death_target", "abort_sanchahou"].iter().all(|key| rules.get(key).is_some())
}

/// What is stated, without the [`READINGS`].
pub(super) fn rules(stated: &Value) -> serde_json::Result<Rules> {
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
        ..Rules::TENHOU
    })
}
