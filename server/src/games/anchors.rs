//! The ratings of the built-in AI. They are measured in the arena and no game moves them, so nobody can
//! raise one by losing to it on purpose.
//!
//! Each game's default AI is rated 1500, as a newcomer is, and every other by a match that leads to that one.
//! When a player changes, run the command of its row again and write in the result.

use yomi_protocol::api::GameKind;

use super::{Setup, with_game};

const DEFAULT_AI_RATING: f64 = 1500.0;

#[rustfmt::skip]
const MEASUREMENTS: &[Measurement] = &[
    // yomi arena PLAYER PLAYER RIVAL RIVAL --games GAMES --seed 1616
    //     PLAYER           RIVAL            GAMES  the mean of PLAYER's two mean ranks
    riichi("yomi",          "yomi-club",     600,   2.315),
    riichi("svm",           "yomi-club",     400,   2.481),
    riichi("svm-tree",      "yomi-club",     400,   2.635),
    riichi("adaptive",      "yomi-club",     200,   2.760),
    riichi("yomi-casual",   "yomi-club",     400,   2.775),
    riichi("yomi-beginner", "yomi-casual",   400,   2.776),
    riichi("greedy",        "yomi-casual",   400,   3.028),
    riichi("random",        "yomi-beginner", 400,   3.444),
    riichi("tsumogiri",     "yomi-beginner", 400,   3.466),
    // Played as uct:iterations=1. The search adds nothing measurable to its prior, and takes seconds a game.
    riichi("uct",           "yomi-club",     160,   2.466),

    // yomi arena --game sanma PLAYER RIVAL RIVAL --games GAMES --seed 1616
    //    PLAYER           RIVAL            GAMES  PLAYER's mean rank
    sanma("yomi",          "yomi-club",     450,   1.820),
    sanma("yomi-casual",   "yomi-club",     450,   2.376),
    sanma("yomi-beginner", "yomi-casual",   450,   2.400),
    sanma("greedy",        "yomi-casual",   450,   2.393),
    sanma("random",        "yomi-beginner", 450,   2.893),
    sanma("tsumogiri",     "yomi-beginner", 450,   2.889),

    // yomi arena --game gomoku PLAYER RIVAL --games GAMES --seed 1616
    //     PLAYER             RIVAL            GAMES  PLAYER's score
    gomoku("gomoku-hard",     "gomoku-medium", 200,   0.965),
    gomoku("gomoku-easy",     "gomoku-medium", 1000,  0.097),
    gomoku("random",          "gomoku-easy",   1000,  0.000),
    // yomi reproduce gomoku-match --size full, at 1,000 nodes each and with no style
    gomoku("gomoku-opponent", "gomoku-hard",   1000,  0.570),
];

struct Measurement {
    game: GameKind,
    player: &'static str,
    rival: &'static str,
    /// How often a seat of the player's finished ahead of one of the rival's.
    score: f64,
}

/// Two seats that always finish ahead of the other two have a mean rank of 1.5.
const fn riichi(player: &'static str, rival: &'static str, _games: u32, mean_rank: f64) -> Measurement {
    Measurement { game: GameKind::Riichi, player, rival, score: (3.5 - mean_rank) / 2.0 }
}

const fn sanma(player: &'static str, rival: &'static str, _games: u32, mean_rank: f64) -> Measurement {
    Measurement { game: GameKind::Sanma, player, rival, score: (3.0 - mean_rank) / 2.0 }
}

const fn gomoku(player: &'static str, rival: &'static str, _games: u32, score: f64) -> Measurement {
    Measurement { game: GameKind::Gomoku, player, rival, score }
}

/// `None` for a spec that has options, or that names no player of this version.
pub(crate) fn anchor(game: GameKind, spec: &str) -> Option<f64> {
    if spec == with_game!(game, G => G::default_ai()) {
        return Some(DEFAULT_AI_RATING);
    }
    let measured = MEASUREMENTS.iter().find(|measured| measured.game == game && measured.player == spec)?;
    // A clean sweep would be an infinite gap.
    let score = measured.score.clamp(0.01, 0.99);
    Some(anchor(game, measured.rival)? + (400.0 * (score / (1.0 - score)).log10()).round())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_ai_that_can_be_seated_has_an_anchor() {
        for &game in GameKind::all() {
            for player in with_game!(game, G => G::players()) {
                assert!(anchor(game, &player.name).is_some_and(f64::is_finite), "measure {}", player.name);
            }
        }
    }

    #[test]
    fn the_levels_are_in_order() {
        for (game, levels) in [
            (GameKind::Riichi, ["random", "yomi-beginner", "yomi-casual", "yomi-club", "yomi"].as_slice()),
            (GameKind::Sanma, &["random", "yomi-beginner", "yomi-casual", "yomi-club", "yomi"]),
            (GameKind::Gomoku, &["random", "gomoku-easy", "gomoku-medium", "gomoku-hard"]),
        ] {
            assert!(levels.iter().map(|level| anchor(game, level).unwrap()).is_sorted(), "{levels:?}");
        }
    }
}
