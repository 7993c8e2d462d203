//! What knowing each player's style gains in predicting their moves, and styles that are learned afresh.

use sqlx::Row;
use yomi_ai::models::opponent::Foresight;
use yomi_ai::stats::Cluster;
use yomi_protocol::api::{Company, GameKind, StyleGain};

use super::styles::{insert_foresight, put_style};
use super::tallies::{mean_of, moments};
use super::{
    Additions, Connection, Day, GameId, Measure, Player, Scope, Store, StoreError, StoredStyle, Study, word,
};

/// The subject of the tallies of all styles together.
pub(crate) const STYLES_SUBJECT: &str = "opponent";

fn over_positions(foresight: &Foresight, mean: f32) -> Cluster {
    Cluster { sum: f64::from(mean) * f64::from(foresight.positions), count: foresight.positions.into() }
}

fn add_gain(additions: &mut Additions, player: &Player, game: GameKind, foresight: &Foresight) {
    let gain = over_positions(foresight, foresight.baseline_log_loss - foresight.log_loss);
    additions.for_player(player, game, &(Measure::Gain, String::new()), gain);
}

/// Adds one game's predictions to the tallies.
pub(super) async fn count<S: StoredStyle>(
    db: &mut Connection,
    game: &GameId,
    studies: &[Study<S>],
) -> Result<(), StoreError> {
    let query = sqlx::query_scalar("SELECT coalesce(played_at, stored_at) FROM games WHERE id = $1");
    let day = Day::at(query.bind(game).fetch_one(&mut *db).await?);
    let (mut additions, mut people, mut bots) = (Additions::default(), Vec::new(), Vec::new());
    for Study { player, foresight, .. } in studies {
        add_gain(&mut additions, player, S::GAME, foresight);
        let bot = sqlx::query("SELECT 1 FROM accounts WHERE id = $1 AND kind = 'bot'").bind(player.account());
        if bot.fetch_optional(&mut *db).await?.is_some() { &mut bots } else { &mut people }.push(foresight);
    }
    for (company, foresights) in [(Company::People, people), (Company::Bots, bots)] {
        let sum =
            |of: fn(&Foresight) -> f32| foresights.iter().map(|seen| over_positions(seen, of(seen))).sum();
        for (measure, seen) in [
            (Measure::LogLoss, sum(|seen| seen.log_loss)),
            (Measure::BaselineLogLoss, sum(|seen| seen.baseline_log_loss)),
            (Measure::Gain, sum(|seen| seen.baseline_log_loss - seen.log_loss)),
        ] {
            additions.for_day(STYLES_SUBJECT, (S::GAME, day, company), &(measure, String::new()), seen);
        }
    }
    additions.save(db).await
}

impl Store {
    /// Those with the most games first. Of the scope, the days do not count.
    pub(crate) async fn style_gains(&self, scope: &Scope, most: u32) -> Result<Vec<StyleGain>, StoreError> {
        let query = sqlx::query(
            "SELECT player_tallies.*, accounts.name FROM player_tallies LEFT JOIN accounts ON accounts.id = account
             WHERE measure = 'gain' AND player_tallies.kind = $1
                 AND $2 IN ('', CASE WHEN accounts.kind = 'bot' THEN 'bots' ELSE 'people' END)
             ORDER BY games DESC LIMIT $3",
        );
        let query = query.bind(word(scope.game)).bind(scope.company.map(word).unwrap_or_default());
        let mut gains = Vec::new();
        for row in query.bind(i64::from(most)).fetch_all(&self.readers).await? {
            let (key, moments): (String, _) = (row.try_get("player")?, moments(&row)?);
            let name: Option<String> = row.try_get("name")?;
            gains.push(StyleGain {
                name: name.unwrap_or_else(|| key.strip_prefix("name:").unwrap_or(&key).to_owned()),
                player: key.strip_prefix("account:").unwrap_or(&key).to_owned(),
                games: moments.clusters as u32,
                gain: mean_of(&moments),
            });
        }
        Ok(gains)
    }

    /// The latest games of one kind that styles have learned from and that are now the player's, oldest first.
    pub(crate) async fn studied_games(
        &self,
        player: &Player,
        kind: GameKind,
        most: u32,
    ) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE kind = $4 AND studied_at IS NOT NULL AND id IN (
                 SELECT game FROM seats WHERE account = $1
                 UNION ALL
                 SELECT game FROM seats WHERE account IS NULL AND ai IS NULL AND name IN (
                     SELECT name FROM imported_names WHERE account = $1 OR (name = $2 AND account IS NULL)
                 )
             )
             ORDER BY coalesce(played_at, stored_at) DESC, id LIMIT $3",
        );
        let name = if let Player::Imported(name) = player { Some(name.clone()) } else { None };
        let games = query
            .bind(player.account())
            .bind(name)
            .bind(i64::from(most))
            .bind(word(kind))
            .fetch_all(&self.readers)
            .await?;
        Ok(games.into_iter().rev().collect())
    }

    /// Puts a style, learned from just these games, in place of all that was known of the player.
    pub(crate) async fn replace_style<S: StoredStyle>(
        &self,
        player: &Player,
        style: &S,
        games: &[(GameId, Foresight)],
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let key = player.style_key(S::GAME);
        sqlx::query("DELETE FROM styles WHERE player = $1").bind(&key).execute(&mut *db).await?;
        let tallies =
            sqlx::query("DELETE FROM player_tallies WHERE player = $1 AND kind = $2 AND measure = 'gain'");
        tallies.bind(player.key()).bind(word(S::GAME)).execute(&mut *db).await?;
        if !games.is_empty() {
            put_style(&mut db, player, style).await?;
        }
        let mut additions = Additions::default();
        for (games_before, (game, foresight)) in (0..).zip(games) {
            insert_foresight(&mut db, &key, games_before, game, foresight, None).await?;
            add_gain(&mut additions, player, S::GAME, foresight);
        }
        additions.save(&mut db).await?;
        Ok(db.commit().await?)
    }
}
