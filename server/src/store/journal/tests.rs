use futures_util::future::join_all;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::store::{EventBatch, Sharing};

async fn store_with_room(folder: &tempfile::TempDir) -> (Store, GameId) {
    let store = Store::in_folder(folder).await;
    let game = add_room(&store).await;
    (store, game)
}

async fn add_room(store: &Store) -> GameId {
    let game = GameId::random();
    for insert in [
        "INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ($1, '', '', 'playing', '', 0)",
        "INSERT INTO rooms (game, purpose, settings, seed) VALUES ($1, '', '', '')",
    ] {
        sqlx::query(insert).bind(&game).execute(&store.writer.pool).await.unwrap();
    }
    game
}

async fn append(store: &Store, token: &FencingToken, seq: usize, events: [u8; 2]) -> Result<(), StoreError> {
    let events = Some(EventBatch::new(token.game.clone(), seq, events));
    store.commit_as(token.clone(), Entry { events, ..Entry::default() }).await
}

#[tokio::test]
async fn other_events_in_a_taken_place_are_refused_and_the_rest_of_the_group_goes_in() {
    let folder = tempfile::tempdir().unwrap();
    let (store, game) = store_with_room(&folder).await;
    let token = store.acquire(&game).await.unwrap();
    append(&store, &token, 0, [1, 2]).await.unwrap();
    let commits = [(0, [8, 9]), (2, [3, 4])].map(|(seq, events)| append(&store, &token, seq, events));
    assert!(matches!(join_all(commits).await[..], [Err(StoreError::Fenced), Ok(())]));
    assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2, 3, 4]);
}

#[tokio::test]
async fn a_write_whose_answer_was_lost_can_be_made_again() {
    let folder = tempfile::tempdir().unwrap();
    let (store, game) = store_with_room(&folder).await;
    let token = store.acquire(&game).await.unwrap();
    append(&store, &token, 0, [1, 2]).await.unwrap();
    append(&store, &token, 0, [1, 2]).await.unwrap();
    assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2]);
}

#[tokio::test]
async fn an_old_token_cannot_write_even_in_a_free_place() {
    let folder = tempfile::tempdir().unwrap();
    let (store, game) = store_with_room(&folder).await;
    let (old, new) = (store.acquire(&game).await.unwrap(), store.acquire(&game).await.unwrap());
    assert!(matches!(append(&store, &old, 0, [8, 9]).await, Err(StoreError::Fenced)));
    append(&store, &new, 0, [1, 2]).await.unwrap();
    assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2]);
}

#[tokio::test]
async fn events_of_a_later_format_are_not_misread() {
    let folder = tempfile::tempdir().unwrap();
    let (store, game) = store_with_room(&folder).await;
    sqlx::query("INSERT INTO events (game, seq, format, lines) VALUES ($1, 0, 99, '1')")
        .bind(&game)
        .execute(&store.writer.pool)
        .await
        .unwrap();
    assert!(matches!(store.events::<u8>(&game).await, Err(StoreError::Unreadable(_))));
}

/// As a server starts. Dropping the store is a crash, since nothing is written on the way out.
async fn serve(folder: &tempfile::TempDir) -> Store {
    let url = format!("sqlite://{}", folder.path().join("yomi.db").display());
    Store::open_to_serve(&url, Sharing::Alone).await.unwrap().0
}

async fn file_all_staged_before(store: &Store, moment: Instant) {
    let mut staging = store.journal.staging.as_ref().unwrap().lock().await;
    staging.file_oldest(&store.writer, moment + STAY).await.unwrap();
}

#[tokio::test]
async fn staged_moves_are_fenced_as_others_are() {
    let folder = tempfile::tempdir().unwrap();
    let store = serve(&folder).await;
    let game = add_room(&store).await;
    let old = store.acquire(&game).await.unwrap();
    append(&store, &old, 0, [1, 2]).await.unwrap();
    let commits = [(0, [8, 9]), (2, [3, 4]), (2, [8, 9]), (6, [8, 9])];
    let outcomes = join_all(commits.map(|(seq, events)| append(&store, &old, seq, events))).await;
    assert_eq!(Vec::from_iter(outcomes.iter().map(Result::is_ok)), [false, true, false, false]);
    assert_eq!(store.count("SELECT count(*) FROM staged_moves").await, 1);

    let new = store.acquire(&game).await.unwrap();
    assert_eq!(store.events::<u8>(&game).await.unwrap(), [1, 2, 3, 4]);
    assert!(matches!(append(&store, &old, 4, [8, 9]).await, Err(StoreError::Fenced)));
    append(&store, &new, 4, [5, 6]).await.unwrap();
    assert!(matches!(append(&store, &old, 6, [8, 9]).await, Err(StoreError::Fenced)));
}

#[tokio::test]
async fn no_order_of_moves_filings_takeovers_and_crashes_loses_or_doubles_an_event() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), StdRng::seed_from_u64(17));
    let (mut store, mut games, mut mark) = (serve(&folder).await, Vec::new(), Instant::now());
    for _ in 0..3 {
        games.push((store.acquire(&add_room(&store).await).await.unwrap(), Vec::<u8>::new()));
    }
    for _ in 0..400 {
        let (chosen, step) = (rng.random_range(0..games.len()), rng.random_range(0..40));
        let (token, log) = &mut games[chosen];
        match step {
            0..30 => {
                let events = rng.random();
                append(&store, token, log.len(), events).await.unwrap();
                log.extend(events);
            }
            30..36 => file_all_staged_before(&store, std::mem::replace(&mut mark, Instant::now())).await,
            36..38 => {
                *token = store.acquire(&token.game).await.unwrap();
                assert_eq!(store.events::<u8>(&token.game).await.unwrap(), *log);
            }
            _ => {
                store = serve(&folder).await;
                for (token, log) in &games {
                    assert_eq!(store.events::<u8>(&token.game).await.unwrap(), *log);
                }
            }
        }
    }
    store.journal.file_all(&store.writer).await;
    assert_eq!(store.count("SELECT count(*) FROM staged_moves").await, 0);
}

#[tokio::test]
async fn a_staged_move_that_was_never_acknowledged_gives_way_to_the_one_that_was() {
    let folder = tempfile::tempdir().unwrap();
    let (store, game) = store_with_room(&folder).await;
    append(&store, &store.acquire(&game).await.unwrap(), 0, [1, 2]).await.unwrap();
    let rows = format!("(1, 1, '{game} 2 2\n8\n9\n'), (2, 1, '{game} 2 1\n3\n')");
    store.execute(&format!("INSERT INTO staged_moves VALUES {rows}")).await;
    assert_eq!(serve(&folder).await.events::<u8>(&game).await.unwrap(), [1, 2, 3]);
}
