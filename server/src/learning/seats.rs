//! Which seats of a game are learned from.

use std::collections::HashMap;

use yomi_ai::models::Models;

use crate::games::Game;
use crate::store::{AccountId, GameId, Player, SeatRow, StyleUpdate};

/// In training, no account has more than one in this many of the seats...
const LARGEST_SHARE_ONE_IN: usize = 4;
/// ...unless it has no more seats than this.
const UNCAPPED_SEATS: usize = 50;

/// The seat of a person or a bot who was there to play it.
pub(super) struct PlayingSeat {
    pub index: usize,
    pub player: Player,
    is_bot: bool,
    is_idle: bool,
    /// A deleted account is nobody in particular. Nor is a name in two seats, such as a file's "anonymous".
    is_anonymous: bool,
}

/// A finished game, with the absent and the idle left out.
pub(super) struct GameToLearn<G: Game> {
    id: GameId,
    pub played: G::Played,
    seats: Vec<PlayingSeat>,
}

impl<G: Game> GameToLearn<G> {
    /// May block.
    pub fn new(id: GameId, record: &G::Record, rows: &[SeatRow]) -> Option<GameToLearn<G>> {
        let players = Vec::from_iter(rows.iter().map(SeatRow::who));
        let (mut played, mut seats) = (G::played(record, &players)?, Vec::new());
        let idle = G::idle_seats(&played);
        for (index, (player, row)) in players.iter().zip(rows).enumerate() {
            let is_idle = idle.contains(&index);
            if is_idle || row.was_absent() {
                G::leave_out(&mut played, index);
            }
            if !row.was_absent() && !matches!(player, Player::Ai(_)) {
                let is_anonymous =
                    player.is_deleted() || players.iter().filter(|other| *other == player).count() > 1;
                let is_bot = row.player.is_bot();
                seats.push(PlayingSeat { index, player: player.clone(), is_bot, is_idle, is_anonymous });
            }
        }
        Some(GameToLearn { id, played, seats })
    }

    /// The seats whose styles learn from it. However a bot plays, that is its style.
    pub fn styled_seats(&self) -> impl Iterator<Item = &PlayingSeat> {
        self.seats.iter().filter(|seat| !seat.is_anonymous && (seat.is_bot || !seat.is_idle))
    }

    pub fn keep_only(&mut self, player: &Player) {
        self.seats.retain(|seat| seat.player == *player);
    }

    /// Whether anybody but the AI is really playing.
    pub fn has_players(&self) -> bool {
        self.seats.iter().any(|seat| !seat.is_idle)
    }

    /// `styles` are those of [`GameToLearn::styled_seats`]. May block.
    pub fn teach(
        mut self,
        population: &mut G::Population,
        models: &Models,
        styles: Vec<G::Style>,
    ) -> Vec<StyleUpdate<G::Style>> {
        if styles.is_empty() {
            return Vec::new();
        }
        for bot in self.seats.iter().filter(|seat| seat.is_bot) {
            G::leave_out(&mut self.played, bot.index);
        }
        let mut styles = Vec::from_iter(self.styled_seats().map(|seat| seat.index).zip(styles));
        let metrics = G::learn(population, models, &self.id, &self.played, &mut styles);
        let update = |((seat, (_, style)), metrics): ((&PlayingSeat, _), _)| StyleUpdate {
            player: seat.player.clone(),
            is_bot: seat.is_bot,
            style,
            metrics,
            expected: None,
        };
        self.styled_seats().zip(styles).zip(metrics).map(update).collect()
    }
}

/// Leaves out seats of any account that has more than its share, evenly from the oldest game to the newest.
pub(super) fn cap_accounts<G: Game>(games: &mut [&mut GameToLearn<G>]) {
    let (mut counts, mut imported) = (HashMap::<AccountId, usize>::new(), 0);
    for seat in games.iter().flat_map(|game| &game.seats).filter(|seat| !seat.is_idle) {
        match seat.player.account() {
            Some(account) => *counts.entry(account).or_default() += 1,
            None => imported += 1,
        }
    }
    let cap = most_seats_each(&Vec::from_iter(counts.values().copied()), imported);
    let mut seen = HashMap::<AccountId, usize>::new();
    for GameToLearn { played, seats, .. } in games.iter_mut().map(|game| &mut **game) {
        seats.retain(|seat| {
            let Some(account) = seat.player.account().filter(|_| !seat.is_idle) else { return true };
            let (number, count) =
                (*seen.entry(account).and_modify(|seen| *seen += 1).or_default(), counts[&account]);
            let is_kept = number * cap / count < (number + 1) * cap / count;
            if !is_kept {
                G::leave_out(played, seat.index);
            }
            is_kept
        });
    }
}

/// `counts` are each account's seats. Imported names have no cap, since an admin chose their games.
fn most_seats_each(counts: &[usize], imported: usize) -> usize {
    let total = |cap: usize| imported + counts.iter().map(|count| cap.min(*count)).sum::<usize>();
    let mut cap = counts.iter().copied().max().unwrap_or_default();
    // A lower cap lowers the total, and so perhaps the cap again.
    while cap > total(cap) / LARGEST_SHARE_ONE_IN {
        cap = total(cap) / LARGEST_SHARE_ONE_IN;
    }
    cap.max(UNCAPPED_SEATS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_account_keeps_no_more_than_a_quarter_of_the_seats_that_are_kept() {
        assert_eq!(most_seats_each(&[5_000, 100, 100, 100], 300), 200);
        assert_eq!(most_seats_each(&[300, 290, 280, 270, 260], 0), 300);
        assert_eq!(most_seats_each(&[5_000, 5_000], 0), UNCAPPED_SEATS);
        assert_eq!(most_seats_each(&[], 900), UNCAPPED_SEATS);
    }
}
