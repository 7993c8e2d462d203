//! How a hand ended: a title, then for each win its payments and a summary in words.

use serde_json::{Value, json};
use yomi_engine::mahjong::{Limit, Points, Ryukyoku, RyukyokuReason, SeatSet, Seats, Setup, Tile, Win, Yaku};

use super::write::four_wide;
use crate::mjai::{self, DrawReason, Event, Hora};
use crate::records::Problem;
use crate::records::json::{list, points_by_seat, seat, unexpected};

pub(super) const WIN: &str = "和了";
/// The title of a hand that was not played to its end.
pub(super) const UNKNOWN: &str = "不明";

/// The first title of each is the one written. Converters put a plain 流局 on any draw, so it is not
/// here: the replay tells which it was.
const DRAWS: [(DrawReason, &[&str]); 6] = [
    (DrawReason::Nagashimangan, &["流し満貫", "Nagashi Mangan"]),
    (DrawReason::Kyushukyuhai, &["九種九牌", "Kyuushu Kyuuhai"]),
    (DrawReason::Sufonrenta, &["四風連打", "Suufon Renda"]),
    (DrawReason::Suchareach, &["四家立直", "Suucha Riichi"]),
    (DrawReason::Sukaikan, &["四槓散了", "四開槓", "Suukaikan"]),
    (DrawReason::Sanchaho, &["三家和了", "三家和", "Sanchahou"]),
];

pub(in crate::records) fn draw_reason(title: &str) -> Option<DrawReason> {
    DRAWS.iter().find(|(_, titles)| titles.contains(&title)).map(|(reason, _)| *reason)
}

/// Adds no event for a hand that has no result.
pub(super) fn read(
    result: &Value,
    seats: usize,
    ura: &[Tile],
    events: &mut Vec<Event>,
) -> Result<(), Problem> {
    let Some((title, details)) = list(result, "the hand's result")?.split_first() else { return Ok(()) };
    let title = title.as_str().ok_or_else(|| unexpected(title, "the title of a result"))?.trim();
    match details.as_chunks() {
        _ if title == UNKNOWN => {}
        ([], payments) if title != WIN => {
            let payments = payments.first().filter(|payments| **payments != json!([]));
            events.push(Event::Ryukyoku(Box::new(mjai::Ryukyoku {
                reason: draw_reason(title),
                deltas: Some(
                    payments.map(|payments| points_by_seat(payments, seats)).transpose()?.unwrap_or_default(),
                ),
                ..mjai::Ryukyoku::default()
            })));
        }
        (wins @ [_, ..], []) => {
            let wins = wins.iter().map(|[payments, summary]| read_win(payments, summary, seats, ura));
            let mut wins: Vec<Hora> = wins.collect::<Result<_, _>>()?;
            wins.sort_by_key(|win| win.actor.turns_after(win.target));
            events.extend(wins.into_iter().map(|win| Event::Hora(Box::new(win))));
        }
        _ => return Err(unexpected(result, "payments and a summary for each win")),
    }
    Ok(())
}

fn read_win(payments: &Value, summary: &Value, seats: usize, ura: &[Tile]) -> Result<Hora, Problem> {
    let (actor, target) = (seat(&summary[0])?, seat(&summary[1])?);
    let lines = list(summary, "a win's summary")?.get(4..).unwrap_or_default();
    let han = lines.iter().map(|line| u8::try_from(number_before(line.as_str()?, "飜")?).ok().map(u16::from));
    Ok(Hora {
        actor,
        target,
        uradora_markers: ura.to_vec(),
        fan: han.take(Yaku::ALL.len()).sum::<Option<u16>>().filter(|han| *han > 0),
        hora_points: summary[3].as_str().and_then(|text| read_value(text, actor == target, seats as Points)),
        deltas: Some(points_by_seat(payments, seats)?),
        ..Hora::default()
    })
}

/// The total of `30符2飜2000点`, `満貫2000-4000点` or `満貫4000点∀`.
fn read_value(text: &str, tsumo: bool, seats: Points) -> Option<Points> {
    let last = number_before(text, "点")?;
    match number_before(text, "-") {
        Some(others) => Some(last + (seats - 2) * others),
        None if text.contains('∀') => Some((seats - 1) * last),
        None => (!tsumo).then_some(last),
    }
}

fn number_before(text: &str, mark: &str) -> Option<Points> {
    let digits = text.split_once(mark)?.0.rsplit(|letter: char| !letter.is_ascii_digit()).next()?;
    digits.parse().ok().filter(|_| digits.len() < 8)
}

pub(super) fn write_draw<const N: usize>(draw: &Ryukyoku<N>) -> Vec<Value> {
    let named = DRAWS.iter().find(|(reason, _)| *reason == draw.reason.into()).map(|(_, titles)| titles[0]);
    match (draw.reason, draw.tenpai) {
        (RyukyokuReason::Exhaustive, tenpai) if tenpai == Seats::<N>::SET => vec![json!("全員聴牌")],
        (RyukyokuReason::Exhaustive, SeatSet::EMPTY) => vec![json!("全員不聴")],
        (reason, _) if reason.is_abortive() => vec![json!(named)],
        _ => vec![json!(named.unwrap_or("流局")), four_wide(draw.deltas)],
    }
}

pub(super) fn write_win<const N: usize>(win: &Win<N>, setup: &Setup<N>) -> [Value; 2] {
    let (score, base) = (&win.score, win.score.base);
    let size = match base.limit() {
        None => &format!("{}符{}飜", score.fu, score.han),
        Some(Limit::Mangan) => "満貫",
        Some(Limit::Haneman) => "跳満",
        Some(Limit::Baiman) => "倍満",
        Some(Limit::Sanbaiman) => "三倍満",
        Some(Limit::Yakuman) => "役満",
    };
    let value = match (win.seat == win.from, win.seat == setup.dealer()) {
        (false, _) => format!("{size}{}点", win.points),
        (true, true) => format!("{size}{}点∀", base.tsumo_share(true)),
        (true, false) => format!("{size}{}-{}点", base.tsumo_share(false), base.tsumo_share(true)),
    };
    let mut summary =
        vec![json!(win.seat), json!(win.from), json!(win.liable.unwrap_or(win.seat)), json!(value)];
    summary.extend(score.lines().map(|(yaku, han)| {
        let wind = match yaku {
            Yaku::SeatWind => Some(setup.seat_wind(win.seat)),
            Yaku::RoundWind => Some(setup.round_wind()),
            _ => None,
        };
        let wind = wind.map_or("", |wind| [" 東", " 南", " 西", " 北"][wind as usize]);
        let worth = if yaku.is_yakuman() { "役満" } else { &format!("{han}飜") };
        json!(format!("{}{wind}({worth})", name(yaku)))
    }));
    [four_wide(win.deltas), Value::Array(summary)]
}

const fn name(yaku: Yaku) -> &'static str {
    match yaku {
        Yaku::Riichi => "立直",
        Yaku::DoubleRiichi => "両立直",
        Yaku::Ippatsu => "一発",
        Yaku::MenzenTsumo => "門前清自摸和",
        Yaku::Chankan => "槍槓",
        Yaku::Rinshan => "嶺上開花",
        Yaku::Haitei => "海底摸月",
        Yaku::Houtei => "河底撈魚",
        Yaku::Pinfu => "平和",
        Yaku::Tanyao => "断幺九",
        Yaku::Iipeikou => "一盃口",
        Yaku::SeatWind => "自風",
        Yaku::RoundWind => "場風",
        Yaku::Haku => "役牌 白",
        Yaku::Hatsu => "役牌 發",
        Yaku::Chun => "役牌 中",
        Yaku::Chiitoitsu => "七対子",
        Yaku::Chanta => "混全帯幺九",
        Yaku::Ittsu => "一気通貫",
        Yaku::Sanshoku => "三色同順",
        Yaku::SanshokuDoukou => "三色同刻",
        Yaku::Sankantsu => "三槓子",
        Yaku::Toitoi => "対々和",
        Yaku::Sanankou => "三暗刻",
        Yaku::Shousangen => "小三元",
        Yaku::Honroutou => "混老頭",
        Yaku::Ryanpeikou => "二盃口",
        Yaku::Junchan => "純全帯幺九",
        Yaku::Honitsu => "混一色",
        Yaku::Chinitsu => "清一色",
        Yaku::Tenhou => "天和",
        Yaku::Chiihou => "地和",
        Yaku::Daisangen => "大三元",
        Yaku::Suuankou => "四暗刻",
        Yaku::SuuankouTanki => "四暗刻単騎",
        Yaku::Tsuuiisou => "字一色",
        Yaku::Ryuuiisou => "緑一色",
        Yaku::Chinroutou => "清老頭",
        Yaku::Chuuren => "九蓮宝燈",
        Yaku::JunseiChuuren => "純正九蓮宝燈",
        Yaku::Kokushi => "国士無双",
        Yaku::KokushiJuusanmen => "国士無双１３面",
        Yaku::Daisuushii => "大四喜",
        Yaku::Shousuushii => "小四喜",
        Yaku::Suukantsu => "四槓子",
        Yaku::Dora => "ドラ",
        Yaku::RedFive => "赤ドラ",
        Yaku::UraDora => "裏ドラ",
        Yaku::Kita => "抜きドラ",
        Yaku::Renhou => "人和",
    }
}
