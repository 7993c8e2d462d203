//! The PATHs that commands read game records from.

use std::path::PathBuf;

use anyhow::ensure;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use yomi_ai::PlayedGame;
use yomi_engine::riichi::Preset;
use yomi_protocol::records::{Reader, Refused, Verified};

#[derive(clap::Args)]
pub struct Sources {
    /// Files or folders of records in mjai or Tenhou's JSON, plain, gzipped or zipped
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// tenhou, mahjong-soul or m-league. Without it, each game's rules are worked out
    #[arg(long, value_name = "PRESET")]
    rules: Option<Preset>,
}

impl Sources {
    pub fn games(&self) -> impl Iterator<Item = Result<Verified, Refused>> + use<> {
        games(&self.paths, self.rules)
    }
}

/// The games under the paths in the order of their files' names, with a progress bar on a terminal.
pub fn games(
    paths: &[PathBuf],
    preset: Option<Preset>,
) -> impl Iterator<Item = Result<Verified, Refused>> + use<> {
    let mut reader = Reader::new(paths, preset);
    let bar = progress_bar(reader.progress().1, "files");
    std::iter::from_fn(move || {
        let game = reader.next();
        let (done, total) = reader.progress();
        bar.set_length(total as u64);
        bar.set_position(done as u64);
        game
    })
}

/// Oldest first: by date if every game has one, and else by the names of their files.
pub fn history(paths: &[PathBuf], preset: Option<Preset>) -> anyhow::Result<Vec<PlayedGame>> {
    let mut games = Vec::new();
    for game in self::games(paths, preset) {
        match game.map(|game| game.record) {
            Ok(record) => {
                games.push((record.played_at, PlayedGame::new(record.rules, record.names, &record.events)))
            }
            Err(refused) => eprintln!("skipped {refused}"),
        }
    }
    ensure!(!games.is_empty(), "no game could be read");
    if games.iter().all(|(date, _)| date.is_some()) {
        games.sort_by_key(|(date, _)| *date);
    }
    Ok(games.into_iter().map(|(_, game)| game).collect())
}

/// It clears itself when dropped.
pub fn progress_bar(total: usize, unit: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {msg}, {eta} left");
    ProgressBar::new(total as u64)
        .with_style(style.expect("the template is fixed"))
        .with_message(unit)
        .with_finish(ProgressFinish::AndClear)
}

/// A refusal as `--json` prints it.
#[derive(Serialize)]
pub struct Fault {
    file: String,
    hand: Option<usize>,
    message: String,
}

impl From<&Refused> for Fault {
    fn from(refused: &Refused) -> Fault {
        Fault { file: refused.file.clone(), hand: refused.hand, message: refused.message() }
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
