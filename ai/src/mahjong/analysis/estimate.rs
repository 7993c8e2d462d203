//! A rough outlook for any hand, from its breadth along each route to a yaku.

use super::breadth::Route;
use super::stakes::{Stance, Worth};
use super::{Candidate, Context, Outlook};

/// Each route's han when closed and when open, and how much calls widen each step along it, as a log.
const ROUTES: [(Route, u8, u8, f32); 7] = [
    (Route::Any, 0, 0, 0.0),
    (Route::Tanyao, 1, 1, 0.45),
    (Route::Chanta, 2, 1, 0.55),
    (Route::Toitoi, 3, 2, 0.9),
    (Route::Yakuhai, 1, 1, 0.65),
    (Route::Flush, 3, 2, 0.6),
    (Route::Chiitoitsu, 2, 0, 0.0),
];

pub(super) fn rough_outlook<const N: usize>(context: &Context<'_, N>, candidate: &Candidate) -> Outlook {
    // With many draws to come, distance matters less.
    let draws = f32::from(candidate.draws);
    let steepness = (3.0 / draws.max(1.0)).clamp(0.18, 1.2);
    let ceiling =
        0.95 * (1.0 - context.threat).powf(draws.min(4.0 + f32::from(candidate.shanten))) * draws.min(1.0);
    let has_yakuhai = candidate.yakuhai_sets > 0;

    let (mut best, mut second) = (Outlook::default(), 0.0f32);
    let mut consider = |log_breadth: f32, stance: Stance, han: u8| {
        let win = ceiling * (steepness * log_breadth.min(-1.0)).exp();
        let [ron, tsumo] =
            [false, true].map(|tsumo| context.stakes.worth(stance, tsumo, han + candidate.dora, 30));
        let worth =
            Worth { gain: 0.6 * ron.gain + 0.4 * tsumo.gain, points: 0.6 * ron.points + 0.4 * tsumo.points };
        let outlook = Outlook { gain: win * worth.gain, win, points: worth.points, tenpai: 0.0 };
        second = second.max(outlook.gain.min(best.gain));
        if outlook.gain > best.gain {
            best = outlook;
        }
    };
    for (route, closed_han, open_han, widening) in ROUTES {
        let log = candidate.breadth.log(route);
        let extra = match route {
            Route::Yakuhai => candidate.yakuhai_sets.saturating_sub(1),
            Route::Any | Route::Chanta | Route::Toitoi | Route::Flush if has_yakuhai => {
                candidate.yakuhai_sets
            }
            _ => 0,
        };
        if candidate.closed {
            consider(log, Stance::Riichi, closed_han + extra);
        }
        let allowed = route != Route::Tanyao || context.view.table.rules().open_tanyao;
        if open_han > 0 && allowed {
            let steps = (-log / 2.2).min(6.0);
            consider(log + widening * steps, Stance::Open, open_han + extra);
        }
    }
    Outlook { gain: best.gain + 0.1 * second, ..best }
}
