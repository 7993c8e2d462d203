use futures_util::future::join_all;
use yomi_protocol::api::{GameKind, RatingPoint};

use super::*;
use crate::games::{Setup, with_game};
use crate::store::AccountId;

const GAMES: usize = 20;

/// Two stores on one file, as two processes have, and games in which `a` beat `b`.
async fn rivals(folder: &tempfile::TempDir) -> [Store; 2] {
    let stores = [Store::in_folder(folder).await, Store::in_folder(folder).await];
    let insert = |game| {
        format!(
            "INSERT INTO games (id, kind, source, status, rules, stored_at)
             VALUES ('{game}', 'riichi', 'live', 'finished', '', 0);
             INSERT INTO rooms (game, purpose, settings, seed, to_rate) VALUES ('{game}', 'ranked', '', '', 1);
             INSERT INTO seats (game, seat, name, ai, rank)
             VALUES ('{game}', 0, 'a', 'a', 1), ('{game}', 1, 'b', 'b', 2);"
        )
    };
    stores[0].execute(&format!("BEGIN; {} COMMIT", String::from_iter((0..GAMES).map(insert)))).await;
    stores
}

async fn unrated(store: &Store) -> Vec<FinishedGame> {
    store.pending_games(Marker::Rated, GAMES).await.unwrap().into_iter().map(FinishedGame::new).collect()
}

async fn history(store: &Store) -> Vec<RatingPoint> {
    let mut histories = histories(store, &Player::Ai("a".into())).await.unwrap();
    histories.pop().map(|ladder| ladder.history).unwrap_or_default()
}

#[tokio::test]
async fn racing_raters_count_each_game_once_and_lose_no_update() {
    let folder = tempfile::tempdir().unwrap();
    let stores = rivals(&folder).await;
    let games = unrated(&stores[0]).await;
    let attempts = games.iter().flat_map(|game| stores.iter().map(move |store| rate(store, game)));
    join_all(attempts).await.into_iter().for_each(Result::unwrap);

    let history = history(&stores[1]).await;
    assert_eq!(history.len(), GAMES);
    assert!(history.windows(2).all(|pair| pair[0].rating < pair[1].rating));
    assert!(unrated(&stores[0]).await.is_empty());
    let ladder = leaderboard(&stores[0], GameKind::Riichi, None, 0).await.unwrap().rows;
    let places: Vec<_> = ladder.iter().map(|row| (row.place, &*row.player, row.rating.games)).collect();
    assert_eq!(places, [(Some(1), "ai:a", GAMES as u32), (Some(2), "ai:b", GAMES as u32)]);
}

#[tokio::test]
async fn a_rating_that_fails_halfway_leaves_nothing_and_is_done_later() {
    let folder = tempfile::tempdir().unwrap();
    let [store, _] = rivals(&folder).await;
    let game = unrated(&store).await.remove(0);
    let fault = "CREATE TRIGGER fault BEFORE INSERT ON ratings WHEN new.ai = 'b' BEGIN SELECT RAISE(FAIL, 'full'); END";
    store.execute(fault).await;
    assert!(rate(&store, &game).await.is_err());
    store.execute("DROP TRIGGER fault").await;
    assert_eq!(history(&store).await, []);

    rate(&store, &game).await.unwrap();
    assert_eq!(history(&store).await.len(), 1);
}

#[tokio::test]
async fn one_account_is_proof_for_another_only_once() {
    let folder = tempfile::tempdir().unwrap();
    let [store, _] = rivals(&folder).await;
    let accounts = "INSERT INTO accounts (id, kind, name, name_key, created_at) VALUES (1, 'bot', 'a', 'a', 0), (2, 'bot', 'b', 'b', 0);
        UPDATE seats SET ai = NULL, account = rank;
        INSERT INTO ratings (kind, player, account, rating, deviation, games, established, proofs)
        VALUES ('riichi', 'account:2', 2, 2000, 30, 99, 1, 10)";
    store.execute(accounts).await;
    for game in unrated(&store).await {
        rate(&store, &game).await.unwrap();
    }
    assert_eq!(store.count("SELECT proofs FROM ratings WHERE account = 1").await, 1);
}

/// A ladder on which games are entered by their results.
struct Ladder {
    store: Store,
    game: GameKind,
    seats: usize,
    last_id: i64,
}

impl Ladder {
    async fn account(&mut self, kind: &str) -> Player {
        self.last_id += 1;
        let id = self.last_id;
        let insert = format!(
            "INSERT INTO accounts (id, kind, name, name_key, created_at) VALUES ({id}, '{kind}', '', {id}, 0)"
        );
        self.store.execute(&insert).await;
        Player::Account(AccountId(id))
    }

    /// The players are in their order of finish, and the last takes any seats that are left.
    async fn play(&mut self, purpose: &str, players: &[Player]) {
        self.last_id += 1;
        let (id, kind) = (self.last_id, serde_json::to_value(self.game).unwrap());
        let seat = |rank: usize| {
            let (account, ai) = match &players[rank.min(players.len()) - 1] {
                Player::Ai(spec) => ("NULL".into(), format!("'{spec}'")),
                account => (account.to_string(), "NULL".into()),
            };
            format!(
                "INSERT INTO seats (game, seat, name, account, ai, rank) VALUES ({id}, {rank}, '', {account}, {ai}, {rank});"
            )
        };
        let (kind, seats) = (kind.as_str().unwrap(), String::from_iter((1..=self.seats).map(seat)));
        let insert = format!(
            "BEGIN;
             INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ({id}, '{kind}', 'live', 'finished', '', 0);
             INSERT INTO rooms (game, purpose, settings, seed, to_rate) VALUES ({id}, '{purpose}', '', '', 1);
             {seats} COMMIT"
        );
        self.store.execute(&insert).await;
        rate(&self.store, &unrated(&self.store).await[0]).await.unwrap();
    }

    async fn skill(&self, player: &Player) -> Skill {
        self.store.ratings_of(player).await.unwrap()[0].skill
    }
}

#[tokio::test]
async fn no_farm_gets_far_in_either_game_and_an_honest_player_climbs() {
    const THROWAWAYS: usize = 120;
    for (game, strongest) in [(GameKind::Riichi, "yomi"), (GameKind::Gomoku, "gomoku-hard")] {
        let folder = tempfile::tempdir().unwrap();
        let (store, seats) = (Store::in_folder(&folder).await, with_game!(game, G => G::SEATS));
        let (mut ladder, random) = (Ladder { store, game, seats, last_id: 0 }, Player::Ai("random".into()));

        let farmer = ladder.account("bot").await;
        for _ in 0..THROWAWAYS / 3 {
            let throwaway = ladder.account("bot").await;
            ladder.play("custom", &[vec![random.clone(); seats - 1], vec![throwaway]].concat()).await;
            ladder.play("custom", &[farmer.clone(), random.clone()]).await;
        }
        let skill = ladder.skill(&farmer).await;
        assert!(skill.rating < 1600.0 && skill.is_provisional(), "{skill:?}");

        for (kind, queue) in [("bot", "ranked"), ("guest", "quick")] {
            let mut table = vec![ladder.account(kind).await];
            for _ in 0..THROWAWAYS / (seats - 1) {
                table.truncate(1);
                for _ in 1..seats {
                    table.push(ladder.account(kind).await);
                }
                ladder.play(queue, &table).await;
            }
            let skill = ladder.skill(&table[0]).await;
            assert!(skill.rating < 1615.0, "{skill:?}");
        }

        let table = [ladder.account("member").await, Player::Ai(strongest.into())];
        for _ in 0..20 {
            ladder.play("custom", &table).await;
        }
        let (honest, ai) = (ladder.skill(&table[0]).await, ladder.skill(&table[1]).await);
        assert!(honest.rating > 1700.0 && honest.rating > ai.rating, "{honest:?}");
        assert_eq!(Some(ai.rating), games::anchor(game, strongest));
    }
}
