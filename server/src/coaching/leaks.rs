//! Adding up a player's mistakes by kind.

use yomi_ai::stats::{Cluster, Estimate};
use yomi_protocol::api::{ErrorCode, Leak, LeakExample, LeakKind, LeakTrend, Leaks, ReviewedGame};

use super::Coach;
use crate::Refusal;
use crate::store::{AccountId, Address, GameId, MistakeRow, StoreError};

const EXAMPLES: usize = 3;
/// Fewer games than this show no trend.
const GAMES_FOR_TREND: usize = 6;

impl Coach {
    pub async fn leaks(&self, account: AccountId, address: Address) -> Result<Leaks, Refusal> {
        let mut games = self.games(account).await?;
        match self.review_some(account, address, &mut games).await {
            // What is known can still be shown, and `pending` says that there is more.
            Err(refusal) if refusal.code == ErrorCode::RateLimited => {}
            outcome => outcome?,
        }
        let pending = games.iter().filter(|game| game.hands.is_none()).count() as u32;
        let reviewed = games.into_iter().rev().filter_map(|game| Some((game.own.game, game.hands?)));
        let reviewed: Vec<(GameId, u32)> = reviewed.filter(|(_, hands)| *hands > 0).collect();

        let sums = self.store.leak_sums(account).await?;
        let of_kind = |kind: LeakKind| sums.iter().filter(move |sum| sum.leak == kind);
        let cost_in =
            |game: &GameId, kind| of_kind(kind).find(|sum| sum.game == *game).map_or(0.0, |sum| sum.cost);
        let mut leaks = Vec::new();
        for &kind in LeakKind::ALL {
            let by_game =
                |(game, hands): &(GameId, u32)| Cluster { sum: cost_in(game, kind), count: (*hands).into() };
            let worst = self.store.costliest_mistakes(account, kind, EXAMPLES).await?;
            leaks.push(Leak {
                kind,
                mistakes: of_kind(kind).map(|sum| sum.mistakes as u32).sum(),
                cost: of_kind(kind).fold(0.0, |cost, sum| cost + sum.cost),
                trend: trend(&Vec::from_iter(reviewed.iter().map(by_game))),
                worst: worst.iter().map(example).collect::<Result<_, _>>()?,
            });
        }
        leaks.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        let describe = |(game, hands): &(GameId, u32)| ReviewedGame {
            id: game.to_string(),
            hands: *hands,
            costs: leaks.iter().map(|leak| cost_in(game, leak.kind)).collect(),
        };
        Ok(Leaks { games: reviewed.iter().map(describe).collect(), pending, leaks })
    }
}

fn example(mistake: &MistakeRow) -> Result<LeakExample, StoreError> {
    Ok(LeakExample {
        game: mistake.own.game.to_string(),
        seat: mistake.own.seat as u8,
        at: mistake.seq as u32,
        cost: mistake.cost,
        moves: mistake.moves()?,
    })
}

/// Compares the cost for each hand in the later half of the games with that in the earlier, at 95%.
fn trend(games: &[Cluster]) -> Option<LeakTrend> {
    let (earlier, later) = games.split_at(games.len() / 2);
    let [earlier, later] = [earlier, later].map(|half| Estimate::of(half.iter().copied()));
    let change = later.mean - earlier.mean;
    let is_clear = games.len() >= GAMES_FOR_TREND && change.abs() > earlier.ci95?.hypot(later.ci95?);
    is_clear.then_some(if change < 0.0 { LeakTrend::Better } else { LeakTrend::Worse })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trend_needs_enough_games_and_a_change_beyond_their_scatter() {
        let of = |costs: &[f64]| trend(&Vec::from_iter(costs.iter().map(|&sum| Cluster { sum, count: 10 })));
        assert_eq!(of(&[1.0, 1.1, 0.9, 0.3, 0.2, 0.4]), Some(LeakTrend::Better));
        assert_eq!(of(&[0.3, 0.2, 0.4, 1.0, 1.1, 0.9]), Some(LeakTrend::Worse));
        assert_eq!(of(&[1.5, 0.2, 1.0, 0.3, 1.2, 0.4]), None);
        assert_eq!(of(&[1.0, 1.0, 0.1, 0.1]), None);
        assert_eq!(of(&[]), None);
    }
}
