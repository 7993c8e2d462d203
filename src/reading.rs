//! The PATHs that commands read game records from.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::ensure;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use serde_json::{Value, json};
use yomi_ai::gomoku;
use yomi_ai::mahjong::PlayedGame;
use yomi_engine::riichi::Preset;
use yomi_protocol::records::{
    AnyRecord, GomokuRecord, ReadOptions, Reader, Record, Refused, TextEncoding, Verified,
};

#[derive(clap::Args)]
pub struct Sources {
    /// Files or folders of records in mjai, Tenhou's or Majiang's JSON, viewer links or .psq; plain, gzipped, or in a zip or tar
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// tenhou, mahjong-soul, m-league, ema or wrc, for riichi. Without it, each game's rules are worked out
    #[arg(long, value_name = "PRESET")]
    pub rules: Option<Preset>,
    /// The code page of files that are not Unicode, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
}

impl Sources {
    /// Single hands and unfinished games come too.
    pub fn games(&self) -> impl Iterator<Item = Result<Verified<AnyRecord>, Refused>> + use<> {
        games(&self.paths, ReadOptions::new(self.rules).with_encoding(self.encoding).with_partial_games())
    }
}

/// The games under the paths in the order of their files' names, with a progress bar on a terminal.
fn games(
    paths: &[PathBuf],
    options: ReadOptions,
) -> impl Iterator<Item = Result<Verified<AnyRecord>, Refused>> + use<> {
    let mut reader = Reader::with_options(paths, options);
    let bar = progress_bar(reader.progress().1, "files");
    std::iter::from_fn(move || {
        let game = reader.next();
        let (done, total) = reader.progress();
        bar.set_length(total as u64);
        bar.set_position(done as u64);
        game
    })
}

/// The games of each kind, oldest first: by date if every game has one, and else by the names of their files.
#[derive(Default)]
pub struct Histories {
    pub riichi: Vec<PlayedGame>,
    pub sanma: Vec<PlayedGame<3>>,
    pub gomoku: Vec<gomoku::PlayedGame>,
}

pub fn histories(paths: &[PathBuf], options: ReadOptions) -> anyhow::Result<Histories> {
    let (mut riichi, mut sanma, mut gomoku) = (Vec::new(), Vec::new(), Vec::new());
    for game in games(paths, options) {
        match game.map(|game| game.record) {
            Ok(AnyRecord::Riichi(record)) => riichi.push(dated(record)),
            Ok(AnyRecord::Sanma(record)) => sanma.push(dated(record)),
            Ok(AnyRecord::Gomoku(GomokuRecord { game, names, opening })) => {
                gomoku.push(gomoku::PlayedGame { game, players: names, opening })
            }
            Err(refused) => eprintln!("skipped {refused}"),
        }
    }
    ensure!(riichi.len() + sanma.len() + gomoku.len() > 0, "no game could be read");
    Ok(Histories { riichi: oldest_first(riichi), sanma: oldest_first(sanma), gomoku })
}

fn dated<const N: usize>(record: Record<N>) -> (Option<impl Ord + Copy + use<N>>, PlayedGame<N>) {
    (record.played_at, PlayedGame::new(record.rules, record.names, &record.events))
}

fn oldest_first<G>(mut games: Vec<(Option<impl Ord + Copy>, G)>) -> Vec<G> {
    if games.iter().all(|(date, _)| date.is_some()) {
        games.sort_by_key(|(date, _)| *date);
    }
    games.into_iter().map(|(_, game)| game).collect()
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

/// The files that hold only a part of a game.
#[derive(Default)]
pub struct PartialGames(Vec<String>);

impl PartialGames {
    pub fn note(&mut self, game: &Verified<AnyRecord>) {
        if game.record.is_partial() {
            self.0.push(game.file.clone());
        }
    }

    pub fn add_to(&self, report: &mut Value) {
        if !self.0.is_empty() {
            report["partial"] = json!(self.0);
        }
    }

    pub fn print(&self, out: &mut impl Write) -> io::Result<()> {
        self.0
            .iter()
            .try_for_each(|file| writeln!(out, "{file}: only a part of a game, which counts in no figures"))
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
