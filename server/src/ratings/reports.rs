//! From stored ratings to what the pages show.

use yomi_protocol::api::{
    GameKind, GameRatingReport, GameRatings, LadderRow, Leaderboard, PlayerKind, Rating, RatingChange,
    RatingHistory, RatingPoint,
};

use super::model::GAMES_TO_PLACE;
use crate::store::{GameId, Marker, Player, RatingChangeRow, Skill, Store, StoreError, Window};

const LADDER_PAGE: u32 = 50;
/// How many of a player's latest games their rating's history has.
const HISTORY: u32 = 1000;

fn rating(skill: Skill) -> Rating {
    let Skill { rating, deviation, games } = skill;
    Rating { rating, deviation, games, provisional: skill.is_provisional() }
}

fn change_of(player: &Player, changes: &[RatingChangeRow]) -> Option<RatingChange> {
    let row = changes.iter().find(|row| row.player == player.key())?;
    Some(RatingChange {
        before: row.rating_before,
        after: row.after.rating,
        provisional: row.after.is_provisional(),
    })
}

pub(crate) async fn change_in_game(
    store: &Store,
    game: &GameId,
    player: &Player,
) -> Result<Option<RatingChange>, StoreError> {
    Ok(change_of(player, &store.rating_changes_in(game).await?))
}

pub(crate) async fn game_ratings(store: &Store, game: &GameId) -> Result<GameRatingReport, StoreError> {
    // Asked first, so that a game rated meanwhile is not said to have moved nobody.
    let pending = store.is_pending(Marker::Rated, game).await?;
    let changes = store.rating_changes_in(game).await?;
    let seats = store.players(game).await?.iter().map(|player| change_of(player, &changes)).collect();
    Ok(GameRatingReport::new(GameRatings { pending, seats }, store.was_ai_starved(game).await?))
}

pub(crate) async fn histories(store: &Store, player: &Player) -> Result<Vec<RatingHistory>, StoreError> {
    let point = |row: RatingChangeRow| RatingPoint {
        id: row.game.to_string(),
        at: row.rated_at,
        rating: row.after.rating,
        deviation: row.after.deviation,
    };
    let mut histories = Vec::new();
    for row in store.ratings_of(player).await? {
        let history = store.rating_history(player, &row, HISTORY).await?.into_iter().map(point).collect();
        histories.push(RatingHistory { game: row.kind, rating: rating(row.skill), history });
    }
    Ok(histories)
}

/// A page of a ladder, counted from 0.
pub(crate) async fn leaderboard(
    store: &Store,
    game: GameKind,
    only: Option<PlayerKind>,
    page: u16,
) -> Result<Leaderboard, StoreError> {
    let skipped = u32::from(page) * LADDER_PAGE;
    let found =
        store.ladder(game, only, Window { skip: skipped.into(), take: i64::from(LADDER_PAGE) + 1 }).await?;
    let more = found.len() > LADDER_PAGE as usize;
    let rows = (skipped + 1..=skipped + LADDER_PAGE).zip(found).filter_map(|(place, entry)| {
        Some(LadderRow {
            place: (!entry.skill.is_provisional()).then_some(place),
            player: entry.player.player()?.to_string(),
            name: entry.name,
            kind: entry.player.kind(),
            rating: rating(entry.skill),
        })
    });
    Ok(Leaderboard { rows: rows.collect(), more, games_to_place: GAMES_TO_PLACE })
}
