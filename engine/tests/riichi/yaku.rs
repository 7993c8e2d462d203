//! The yaku that depend on the tiles alone. `declaring` and `kans` have those that depend on timing.

use yomi_engine::riichi::Yaku::{self, *};
use yomi_engine::riichi::{Rules, Wind};

use crate::notation::*;

/// A ron has exactly these lines. With none, it cannot win.
#[track_caller]
fn check(hand: &'static str, tile: &str, lines: &[(Yaku, u8)]) {
    assert_eq!(ron(hand, tile).value().iter().flat_map(|score| score.lines()).collect::<Vec<_>>(), lines);
}

#[test]
fn pinfu_needs_runs_a_two_sided_wait_and_a_plain_pair() {
    check("123m456m789p23s99s", "4s", &[(Pinfu, 1)]);
    check("123m456m789p23s33z", "4s", &[(Pinfu, 1)]);
    check("123m456m789p12s99s", "3s", &[]);
    check("123m456m789p89s11s", "7s", &[]);
    check("123m456m789p23s22z", "4s", &[]);
    check("123m456m789p23s55z", "4s", &[]);
    check("456m789p23s99s chi:123m", "4s", &[]);
}

#[test]
fn tanyao() {
    check("222m456m678p23s88s", "4s", &[(Tanyao, 1)]);
    check("456m678p23s88s pon:222m", "4s", &[(Tanyao, 1)]);
    check("222m456m678p23s88s", "1s", &[]);
}

#[test]
fn iipeikou_and_ryanpeikou_need_a_closed_hand() {
    check("112233m678p13s99s", "2s", &[(Iipeikou, 1)]);
    check("112233m13s99s chi:678p", "2s", &[]);
    check("112233m445566p9s", "9s", &[(Ryanpeikou, 3)]);
    check("111122223333m5p", "5p", &[(Ryanpeikou, 3)]);
}

#[test]
fn value_triplets() {
    check("456m789p23s99s pon:111z", "4s", &[(RoundWind, 1)]);
    check("456m789p23s99s pon:222z", "4s", &[(SeatWind, 1)]);
    check("456m789p23s99s pon:333z", "4s", &[]);
    check("456m789p23s99s pon:555z", "4s", &[(Haku, 1)]);
    check("456m789p23s99s pon:666z", "4s", &[(Hatsu, 1)]);
    check("456m789p23s99s pon:777z", "4s", &[(Chun, 1)]);
}

#[test]
fn seven_pairs_must_all_differ() {
    check("1144m2277p3399s1z", "1z", &[(Chiitoitsu, 2)]);
    check("1111m2277p3399s1z", "1z", &[]);
    check("2244m2277p3388s6s", "6s", &[(Tanyao, 1), (Chiitoitsu, 2)]);
}

#[test]
fn chanta_and_junchan() {
    check("123m789m789p12s33z", "3s", &[(Chanta, 2)]);
    check("789m789p12s33z chi:123m", "3s", &[(Chanta, 1)]);
    check("123m789m789p12s99s", "3s", &[(Junchan, 3)]);
    check("789m789p12s99s pon:111m", "3s", &[(Junchan, 2)]);
}

#[test]
fn ittsu() {
    check("123456789m13s99s", "2s", &[(Ittsu, 2)]);
    check("123789m13s99s chi:546m", "2s", &[(Ittsu, 1)]);
    check("456789m123p13s99s", "2s", &[]);
}

#[test]
fn sanshoku() {
    check("123m123p13s567s99s", "2s", &[(Sanshoku, 2)]);
    check("123p13s567s99s chi:312m", "2s", &[(Sanshoku, 1)]);
    check("333p333s78m99s pon:333m", "9m", &[(SanshokuDoukou, 2)]);
}

#[test]
fn toitoi_sanankou_and_sankantsu() {
    check("222p44s99s pon:111m pon:777m", "4s", &[(Toitoi, 2)]);
    check("111m222p444s78s99m", "9s", &[(Sanankou, 2)]);
    check("111m222p444s99m88s", "8s", &[(Toitoi, 2), (Sanankou, 2)]);
    check("78s99m kan:1111m kan:2222p ankan:4444s", "9s", &[(Sankantsu, 2)]);
}

#[test]
fn shousangen() {
    check("555z77z123m45p pon:666z", "6p", &[(Haku, 1), (Hatsu, 1), (Shousangen, 2)]);
}

#[test]
fn honroutou_is_never_chanta() {
    check("999p11s33z pon:111m pon:999m", "1s", &[(Toitoi, 2), (Honroutou, 2)]);
    check("1199m1199p11s334z", "4z", &[(Chiitoitsu, 2), (Honroutou, 2)]);
}

#[test]
fn flushes() {
    check("123m345m78m333z44z", "9m", &[(Honitsu, 3)]);
    check("345m78m333z44z chi:123m", "9m", &[(Honitsu, 2)]);
    check("111m345m567m79m22m", "8m", &[(Chinitsu, 6)]);
    check("345m567m79m22m pon:111m", "8m", &[(Chinitsu, 5)]);
}

#[test]
fn the_dearest_reading_counts() {
    check("111222333m789p9s", "9s", &[(Iipeikou, 1), (Junchan, 3)]);
    check("222333444m789p9s", "9s", &[(Sanankou, 2)]);
    check("223344m556677p8s", "8s", &[(Tanyao, 1), (Ryanpeikou, 3)]);
}

#[test]
fn daisangen() {
    check("555z666z77z123m99p", "7z", &[(Daisangen, 13)]);
}

#[test]
fn suuankou_on_a_discard_needs_the_pair_wait() {
    check("111m222p444s888s9m", "9m", &[(SuuankouTanki, 13)]);
    assert_eq!(tsumo("111m222p444s99m88s", "8s").lines(), [(Suuankou, 13)]);
}

#[test]
fn tsuuiisou() {
    check("111z222z55z66z pon:333z", "5z", &[(Tsuuiisou, 13)]);
}

#[test]
fn ryuuiisou_needs_no_green_dragon() {
    check("223344s666s88s66z", "6z", &[(Ryuuiisou, 13)]);
    check("22334s666s88s chi:234s", "4s", &[(Ryuuiisou, 13)]);
}

#[test]
fn chinroutou() {
    check("999m111p99p11s pon:111m", "1s", &[(Chinroutou, 13)]);
}

#[test]
fn chuuren_needs_a_hand_with_no_meld() {
    check("1112345578999m", "6m", &[(Chuuren, 13)]);
    check("1112345678999m", "5m", &[(JunseiChuuren, 13)]);
    check("1112345678999m", "1m", &[(JunseiChuuren, 13)]);
    check("1123455678999m", "1m", &[(Chuuren, 13)]);
    check("2345678999m ankan:1111m", "5m", &[(Chinitsu, 6)]);
}

#[test]
fn kokushi() {
    check("119m19p19s123456z", "7z", &[(Kokushi, 13)]);
    check("19m19p19s1234567z", "7z", &[(KokushiJuusanmen, 13)]);
}

#[test]
fn four_winds() {
    check("111z222z333z44z12m", "3m", &[(Shousuushii, 13)]);
    check("111z222z333z9m pon:444z", "9m", &[(Daisuushii, 13)]);
}

#[test]
fn suukantsu() {
    check("9m kan:1111m kan:2222p ankan:4444s kan:8888s", "9m", &[(Suukantsu, 13)]);
}

#[test]
fn yakuman_stack() {
    check("111z555z666z777z2z", "2z", &[(Daisangen, 13), (SuuankouTanki, 13), (Tsuuiisou, 13)]);
}

#[test]
fn an_incomplete_hand_has_no_value() {
    check("222m456m678p23s88s", "5s", &[]);
    check("222m456m23s88s", "4s", &[]);
}

#[test]
fn a_self_draw_is_a_yaku_only_for_a_closed_hand() {
    assert_eq!(tsumo("456m789p13s99s ankan:1111m", "2s").lines(), [(MenzenTsumo, 1)]);
    assert_eq!(tsumo("456m789p13s99s pon:111m", "2s").value(), None);
}

#[test]
fn a_double_wind_counts_twice() {
    let dealer = ron("456m789p23s99s pon:111z", "4s").when(|how| how.seat_wind = Wind::East);
    assert_eq!(dealer.lines(), [(SeatWind, 1), (RoundWind, 1)]);
}

#[test]
fn whether_tanyao_may_be_open_is_a_rule() {
    let rules = Rules { open_tanyao: false, ..Rules::TENHOU };
    assert_eq!(ron("456m678p23s88s pon:222m", "4s").under(rules).value(), None);
    assert_eq!(ron("456m678p23s88s ankan:2222m", "4s").under(rules).lines(), [(Tanyao, 1)]);
}

#[test]
fn dora_count_in_melds_once_for_each_indicator_and_on_red_fives() {
    let claim = Claim { indicators: "4m4m7z", ..ron("789p46s99s kan:0555m pon:555z", "0s") };
    assert_eq!(claim.lines(), [(Haku, 1), (Dora, 11), (RedFive, 2)]);
}

#[test]
fn a_yakuman_drops_ordinary_han_also_when_shaped_as_seven_pairs() {
    let claim = Claim { indicators: "1z", ..tsumo("1122334455667z", "7z") }.when(|how| how.riichi = true);
    assert_eq!((claim.lines(), claim.score().han), (vec![(Tsuuiisou, 13)], 13));
}

#[test]
fn thirteen_orphans_stacks_with_a_first_draw_win() {
    let claim = tsumo("119m19p19s123456z", "7z").when(|how| how.first_draw = true);
    assert_eq!(claim.lines(), [(Chiihou, 13), (Kokushi, 13)]);
    assert_eq!(claim.score().base.tsumo(false), 64_000);
}

#[test]
fn whether_the_perfect_waits_and_big_four_winds_count_twice_is_a_rule() {
    let rules = Rules { double_yakuman: true, ..Rules::TENHOU };
    let han = |hand, tile| ron(hand, tile).under(rules).score().han;
    assert_eq!(han("111m222p444s888s9m", "9m"), 26);
    assert_eq!(han("1112345678999m", "5m"), 26);
    assert_eq!(han("19m19p19s1234567z", "7z"), 26);
    assert_eq!(han("111z222z333z9m pon:444z", "9m"), 26);
    assert_eq!(han("119m19p19s123456z", "7z"), 13);
}

#[test]
fn a_counted_yakuman_is_a_rule_and_never_doubles() {
    let score = |counted_yakuman| {
        let claim = Claim { indicators: "8888m", ..ron("112233m4566m ankan:9999m", "6m") };
        let claim = claim.when(|how| (how.riichi, how.ippatsu, how.tsumo) = (true, true, true));
        claim.under(Rules { counted_yakuman, ..Rules::TENHOU }).score()
    };
    assert_eq!((score(true).han, score(true).is_yakuman()), (26, false));
    assert_eq!([true, false].map(|rule| score(rule).base.ron(false)), [32_000, 24_000]);
}
