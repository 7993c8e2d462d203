//! Our hands in the terms of `riichienv-core`.

use riichienv_core::hand_evaluator::HandEvaluator;
use riichienv_core::hand_evaluator_3p::HandEvaluator3P;
use riichienv_core::types::{self, Conditions, MeldType, WinResult};
use riichienv_core::yaku as id;
use yomi_engine::riichi::{Hand, Kind, Meld, MeldKind, Points, Rules, Score, Situation, Tile, Yaku};

use crate::hands::Complete;

/// The rules by which its evaluator scores.
pub const RULES: Rules = Rules { double_yakuman: true, ..Rules::TENHOU };

pub fn counts(hand: &Hand) -> [u8; Kind::COUNT] {
    let mut counts = [0; Kind::COUNT];
    hand.iter().for_each(|tile| counts[tile.kind().index()] += 1);
    counts
}

/// It numbers the 136 tiles, with the first copy of each five red.
fn number(tile: Tile) -> u8 {
    tile.kind().index() as u8 * 4 + u8::from(!tile.is_red())
}

fn numbers(tiles: &[Tile]) -> Vec<u8> {
    tiles.iter().copied().map(number).collect()
}

fn meld(meld: &Meld) -> types::Meld {
    let kind = match meld.kind() {
        MeldKind::Chi => MeldType::Chi,
        MeldKind::Pon => MeldType::Pon,
        MeldKind::OpenKan => MeldType::Daiminkan,
        MeldKind::AddedKan => MeldType::Kakan,
        MeldKind::ClosedKan => MeldType::Ankan,
    };
    types::Meld::new(kind, numbers(meld.tiles()), meld.is_open(), -1, meld.called().map(number))
}

fn conditions(how: Situation) -> Conditions {
    Conditions {
        tsumo: how.tsumo,
        riichi: how.riichi && !how.double_riichi,
        double_riichi: how.double_riichi,
        ippatsu: how.ippatsu,
        haitei: how.last_tile && how.tsumo,
        houtei: how.last_tile && !how.tsumo,
        rinshan: how.by_kan && how.tsumo,
        chankan: how.by_kan && !how.tsumo,
        tsumo_first_turn: how.first_draw,
        player_wind: (how.seat_wind as u8).into(),
        round_wind: (how.round_wind as u8).into(),
        ..Conditions::default()
    }
}

/// A hand made ready for its evaluator, so that a benchmark need not time the translation.
pub struct Prepared {
    evaluator: HandEvaluator,
    tile: u8,
    dora_indicators: Vec<u8>,
    ura_indicators: Vec<u8>,
    conditions: Conditions,
}

impl Prepared {
    pub fn new(win: &Complete) -> Prepared {
        let tiles = win.hand.iter().map(number).collect();
        Prepared {
            evaluator: HandEvaluator::new(tiles, win.melds.iter().map(meld).collect()),
            tile: number(win.tile),
            dora_indicators: numbers(&win.dora_indicators),
            ura_indicators: numbers(&win.ura_indicators),
            conditions: conditions(win.situation),
        }
    }

    pub fn score(&self) -> Option<WinResult> {
        let (dora, ura) = (self.dora_indicators.clone(), self.ura_indicators.clone());
        Some(self.evaluator.calc(self.tile, dora, ura, Some(self.conditions.clone())))
            .filter(|win| win.is_win)
    }
}

pub fn score_of_three(win: &Complete) -> Option<WinResult> {
    let evaluator =
        HandEvaluator3P::new(win.hand.iter().map(number).collect(), win.melds.iter().map(meld).collect());
    let conditions =
        Conditions { kita_count: win.norths?, is_sanma: true, num_players: 3, ..conditions(win.situation) };
    let (dora, ura) = (numbers(&win.dora_indicators), numbers(&win.ura_indicators));
    Some(evaluator.calc(number(win.tile), dora, ura, Some(conditions))).filter(|win| win.is_win)
}

/// Of a table of four. Each share is the same among three.
pub fn their_points(result: &WinResult, how: Situation) -> Points {
    (match (how.tsumo, how.is_dealer()) {
        (false, _) => result.ron_agari,
        (true, true) => 3 * result.tsumo_agari_ko,
        (true, false) => 2 * result.tsumo_agari_ko + result.tsumo_agari_oya,
    }) as Points
}

pub fn our_points(score: &Score, how: Situation) -> Points {
    if how.tsumo { score.base.tsumo(how.is_dealer()) } else { score.base.ron(how.is_dealer()) }
}

pub fn yaku_id(yaku: Yaku) -> u32 {
    match yaku {
        Yaku::Riichi => id::ID_RIICHI,
        Yaku::DoubleRiichi => id::ID_DOUBLE_RIICHI,
        Yaku::Ippatsu => id::ID_IPPATSU,
        Yaku::MenzenTsumo => id::ID_TSUMO,
        Yaku::Chankan => id::ID_CHANKAN,
        Yaku::Rinshan => id::ID_RINSHAN,
        Yaku::Haitei => id::ID_HAITEI,
        Yaku::Houtei => id::ID_HOUTEI,
        Yaku::Pinfu => id::ID_PINFU,
        Yaku::Tanyao => id::ID_TANYAO,
        Yaku::Iipeikou => id::ID_IPEIKO,
        Yaku::SeatWind => id::ID_JIKAZE,
        Yaku::RoundWind => id::ID_BAKAZE,
        Yaku::Haku => id::ID_HAKU,
        Yaku::Hatsu => id::ID_HATSU,
        Yaku::Chun => id::ID_CHUN,
        Yaku::Chiitoitsu => id::ID_CHITOITSU,
        Yaku::Chanta => id::ID_CHANTA,
        Yaku::Ittsu => id::ID_ITTSU,
        Yaku::Sanshoku => id::ID_SANSHOKU,
        Yaku::SanshokuDoukou => id::ID_SANSHOKU_DOKO,
        Yaku::Sankantsu => id::ID_SANKANTSU,
        Yaku::Toitoi => id::ID_TOITOI,
        Yaku::Sanankou => id::ID_SANANKOU,
        Yaku::Shousangen => id::ID_SHOSANGEN,
        Yaku::Honroutou => id::ID_HONROUTO,
        Yaku::Ryanpeikou => id::ID_RYANPEIKO,
        Yaku::Junchan => id::ID_JUNCHAN,
        Yaku::Honitsu => id::ID_HONITSU,
        Yaku::Chinitsu => id::ID_CHINITSU,
        Yaku::Tenhou => id::ID_TENHO,
        Yaku::Chiihou => id::ID_CHIHO,
        Yaku::Daisangen => id::ID_DAISANGEN,
        Yaku::Suuankou => id::ID_SUANKO,
        Yaku::SuuankouTanki => id::ID_SUANKO_TANKI,
        Yaku::Tsuuiisou => id::ID_TSUISO,
        Yaku::Ryuuiisou => id::ID_RYUISOU,
        Yaku::Chinroutou => id::ID_CHINROUTO,
        Yaku::Chuuren => id::ID_CHUUREN,
        Yaku::JunseiChuuren => id::ID_JUNSEI_CHUUREN,
        Yaku::Kokushi => id::ID_KOKUSHI,
        Yaku::KokushiJuusanmen => id::ID_KOKUSHI_13,
        Yaku::Daisuushii => id::ID_DAISUUSHI,
        Yaku::Shousuushii => id::ID_SHOUSUUSHI,
        Yaku::Suukantsu => id::ID_SUKANTSU,
        Yaku::Dora => id::ID_DORA,
        Yaku::RedFive => id::ID_AKADORA,
        Yaku::Kita => id::ID_NUKIDORA,
        Yaku::UraDora => id::ID_URADORA,
        Yaku::Renhou => unreachable!("the rules compared have no renhou"),
    }
}
