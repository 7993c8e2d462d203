//! Players' styles, and the models that read people and their hands.

use std::sync::Arc;

use yomi_ai::mahjong::{Finding, Moment, PlayedGame, Population, Style};
use yomi_ai::models::{HabitEstimate, ModelError, Models, PredictionMetrics};
use yomi_ai::{Knowledge, Played};
use yomi_engine::mahjong::{BySeat, Seat};
use yomi_protocol::api::{GameKind, GameMoment, StyleFinding};
use yomi_protocol::records::Record;

use super::{Mahjong, Variant};
use crate::games::learning::Learnable;
use crate::store::{GameId, Player, StoredPopulation, StoredStyle};

/// A person has a style for each size of table.
#[derive(Clone, Default)]
pub(crate) struct TableStyle<const N: usize>(Style);

impl<const N: usize> StoredStyle for TableStyle<N>
where
    Mahjong<N>: Variant<N>,
{
    const GAME: GameKind = Mahjong::<N>::GAME;
    const KEY_PREFIX: &'static str = Mahjong::<N>::STYLE_PREFIX;

    fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
        Style::from_bytes(bytes).map(TableStyle)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    fn games(&self) -> u32 {
        self.0.games()
    }

    fn habits(&self) -> Vec<HabitEstimate> {
        self.0.habits()
    }
}

impl StoredPopulation for Population {
    fn from_bytes(bytes: &[u8]) -> Result<Population, ModelError> {
        Population::from_bytes(bytes)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }
}

impl<const N: usize> Learnable for Mahjong<N>
where
    Self: Variant<N>,
    PlayedGame<N>: Played,
{
    type Played = PlayedGame<N>;
    type Style = TableStyle<N>;
    type Population = Population;

    const RETRAINED: &'static [&'static str] = Self::MODELS;
    const HABITS_FIELD: &'static str = Self::HABITS;

    fn played(record: &Record<N>, players: &[Player]) -> Option<PlayedGame<N>> {
        let key = |player: &Player| match player {
            Player::Ai(spec) => format!("{}{spec}", PlayedGame::<N>::BUILT_IN),
            person => person.key(),
        };
        let keys = BySeat(players.iter().map(key).collect::<Vec<_>>().try_into().ok()?);
        // Nothing is learned from a part of a game.
        record.standings().map(|_| PlayedGame::new(record.rules, keys, &record.events))
    }

    fn idle_seats(game: &PlayedGame<N>) -> Vec<usize> {
        let idle = game.idle_seats();
        (0..N).filter(|seat| idle.contains(Seat::ALL[*seat])).collect()
    }

    fn leave_out(game: &mut PlayedGame<N>, seat: usize) {
        game.leave_out(Seat::ALL[seat]);
    }

    fn learn(
        population: &mut Population,
        models: &Models,
        id: &GameId,
        game: &PlayedGame<N>,
        styles: &mut [(usize, TableStyle<N>)],
    ) -> Vec<PredictionMetrics> {
        let mut styles =
            Vec::from_iter(styles.iter_mut().map(|(seat, style)| (Seat::ALL[*seat], &mut style.0)));
        population.learn(models, game, Some(id.as_str()), &mut styles)
    }

    fn findings(style: &TableStyle<N>, others: &[TableStyle<N>]) -> Vec<StyleFinding> {
        style
            .0
            .compare(&Vec::from_iter(others.iter().map(|other| &other.0)))
            .findings
            .into_iter()
            .map(describe_finding)
            .collect()
    }

    fn add_style(
        knowledge: &mut Knowledge,
        seat: usize,
        style: Option<TableStyle<N>>,
        population: &Population,
    ) {
        knowledge.styles.0[seat] =
            style.map(|style| Arc::new(style.0.among::<N>(population, &knowledge.models)));
    }
}

fn describe_finding(
    Finding { tendency, spots, rate, others_rate, clarity, moments, .. }: Finding,
) -> StyleFinding {
    // A record has `start_game` before the engine's events.
    let moment = |Moment { game, seat, events_before, .. }| GameMoment { game, seat, at: events_before + 1 };
    StyleFinding {
        tendency: serde_json::json!(tendency).as_str().unwrap_or_default().to_owned(),
        spots,
        rate,
        others_rate,
        clarity,
        moments: moments.into_iter().map(moment).collect(),
    }
}
