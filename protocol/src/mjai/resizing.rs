//! Between three seats and four. Some tools write three players' games with an empty fourth seat.

use yomi_engine::mahjong::{BySeat, Seat};

use super::generic::{EndGame, Event, Hora, Ryukyoku, StartGame, StartKyoku};

impl<const N: usize> Event<N> {
    /// Whether every seat that it names is one of the first `seats`.
    pub(crate) fn fits_table_of(&self, seats: usize) -> bool {
        let named = match *self {
            Event::StartGame(ref start) => [start.id, None, None],
            Event::StartKyoku(ref start) => [Some(start.oya), None, None],
            Event::Tsumo { actor, .. }
            | Event::Dahai { actor, .. }
            | Event::Ankan { actor, .. }
            | Event::Kakan { actor, .. }
            | Event::Kita { actor, .. }
            | Event::Reach { actor }
            | Event::ReachAccepted { actor, .. } => [Some(actor), None, None],
            Event::Chi { actor, target, .. }
            | Event::Pon { actor, target, .. }
            | Event::Daiminkan { actor, target, .. } => [Some(actor), Some(target), None],
            Event::Hora(ref win) => [Some(win.actor), Some(win.target), win.pao],
            Event::Ryukyoku(ref draw) => [draw.actor, None, None],
            Event::Dora { .. } | Event::EndKyoku | Event::EndGame(_) => [None; 3],
        };
        named.into_iter().flatten().all(|seat| seat.index() < seats)
    }

    /// With an empty seat added, or the last seat's values dropped. Rules do not carry over.
    pub(crate) fn resized<const M: usize>(self) -> Event<M> {
        match self {
            Event::StartGame(start) => {
                let StartGame { id, names, rules: _, seed_hash, played_at } = *start;
                Event::StartGame(Box::new(StartGame { id, names, rules: None, seed_hash, played_at }))
            }
            Event::StartKyoku(start) => {
                let StartKyoku { bakaze, kyoku, honba, kyotaku, oya, dora_marker, scores, tehais } = *start;
                let (scores, tehais) = (scores.map(resized), resized(tehais));
                Event::StartKyoku(Box::new(StartKyoku {
                    bakaze,
                    kyoku,
                    honba,
                    kyotaku,
                    oya,
                    dora_marker,
                    scores,
                    tehais,
                }))
            }
            Event::Tsumo { actor, pai } => Event::Tsumo { actor, pai },
            Event::Dahai { actor, pai, tsumogiri } => Event::Dahai { actor, pai, tsumogiri },
            Event::Chi { actor, target, pai, consumed } => Event::Chi { actor, target, pai, consumed },
            Event::Pon { actor, target, pai, consumed } => Event::Pon { actor, target, pai, consumed },
            Event::Daiminkan { actor, target, pai, consumed } => {
                Event::Daiminkan { actor, target, pai, consumed }
            }
            Event::Ankan { actor, consumed } => Event::Ankan { actor, consumed },
            Event::Kakan { actor, pai, consumed } => Event::Kakan { actor, pai, consumed },
            Event::Kita { actor, pai } => Event::Kita { actor, pai },
            Event::Dora { dora_marker } => Event::Dora { dora_marker },
            Event::Reach { actor } => Event::Reach { actor },
            Event::ReachAccepted { actor, deltas, scores } => {
                Event::ReachAccepted { actor, deltas: deltas.map(resized), scores: scores.map(resized) }
            }
            Event::Hora(win) => Event::Hora(Box::new(Hora {
                actor: win.actor,
                target: win.target,
                pai: win.pai,
                hora_tehais: win.hora_tehais,
                uradora_markers: win.uradora_markers,
                ura_markers: win.ura_markers,
                yakus: win.yakus,
                fu: win.fu,
                fan: win.fan,
                limit: win.limit,
                hora_points: win.hora_points,
                pao: win.pao,
                deltas: win.deltas.map(resized),
                scores: win.scores.map(resized),
            })),
            Event::Ryukyoku(draw) => Event::Ryukyoku(Box::new(Ryukyoku {
                reason: draw.reason,
                actor: draw.actor,
                tenpais: draw.tenpais.map(resized),
                tehais: draw.tehais.map(resized),
                deltas: draw.deltas.map(resized),
                scores: draw.scores.map(resized),
            })),
            Event::EndKyoku => Event::EndKyoku,
            Event::EndGame(end) => Event::EndGame(Box::new(EndGame {
                scores: end.scores.map(resized),
                ranks: end.ranks.map(resized),
                results: end.results.map(resized),
                time_up: end.time_up,
                seed: end.seed,
            })),
        }
    }
}

pub(crate) fn resized<T: Default, const N: usize, const M: usize>(values: BySeat<T, N>) -> BySeat<T, M> {
    let mut values = values.0.into_iter();
    BySeat::from_fn(|_: Seat| values.next().unwrap_or_default())
}
