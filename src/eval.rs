//! `yomi eval`

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value, json};
use yomi_ai::Played;
use yomi_ai::models::{Metrics, ModelSpec, Models, Training, TrainingObserver, Weights};
use yomi_engine::riichi::Preset;
use yomi_protocol::api::GameKind;
use yomi_protocol::records::{ReadOptions, TextEncoding};
use yomi_server::learning::game_of;

use crate::reading::{self, Histories};

/// More than any model accepts, so that a larger file is refused without being read whole.
const MOST_WEIGHT_BYTES: u64 = 128 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// NAME[:key=value,...]. The options say how to train it
    model: ModelSpec,
    /// Files or folders of games to learn from [default: judge the shipped model]
    #[arg(long, value_name = "PATH", num_args = 1..)]
    train: Vec<PathBuf>,
    /// Files or folders of games to judge it on
    #[arg(long, value_name = "PATH", num_args = 1.., required = true)]
    test: Vec<PathBuf>,
    /// The rules that the games were played by: tenhou, mahjong-soul, m-league, ema or wrc
    #[arg(long, value_name = "PRESET")]
    rules: Option<Preset>,
    /// The code page of files that are not Unicode, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
    /// Seeds the training's random choices
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Write the trained weights to this file
    #[arg(long, value_name = "FILE", requires = "train")]
    save: Option<PathBuf>,
    /// Judge weights that --save wrote
    #[arg(long, value_name = "FILE", conflicts_with_all = ["train", "save"])]
    weights: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    match game_of(args.model.kind) {
        GameKind::Riichi => judge(&args, |games| games.riichi),
        GameKind::Sanma => judge(&args, |games| games.sanma),
        GameKind::Gomoku => judge(&args, |games| games.gomoku),
    }
}

fn judge<G: Played>(args: &Args, pick: fn(Histories) -> Vec<G>) -> anyhow::Result<ExitCode> {
    let kind = args.model.kind;
    let read = |paths: &[PathBuf]| {
        let games =
            pick(reading::histories(paths, ReadOptions::new(args.rules).with_encoding(args.encoding))?);
        ensure!(
            !games.is_empty(),
            "{} is a model of {}, and these are games of another kind",
            kind.name,
            kind.game
        );
        Ok(games)
    };
    let has_options = args.model.to_string() != kind.name;
    ensure!(
        !has_options || !args.train.is_empty(),
        "options say how to train {}, so they need --train",
        kind.name
    );
    if let Some(file) = &args.save {
        let has_folder = file.parent().is_some_and(|folder| Path::new(".").join(folder).is_dir());
        ensure!(
            has_folder && !file.is_dir(),
            "cannot save to {}: name a file in a folder that exists",
            file.display()
        );
    }
    let test = read(&args.test).context("--test")?;
    let weights = match &args.weights {
        Some(file) => read_weights(&args.model, file).with_context(|| file.display().to_string())?,
        None if args.train.is_empty() => Models::default().weights(kind),
        None => train(args, &read(&args.train).context("--train")?)?,
    };
    if let Some(file) = &args.save {
        fs::write(file, weights.to_bytes()).with_context(|| format!("cannot save to {}", file.display()))?;
    }
    let metrics = weights.evaluate(&test)?;
    if args.json {
        println!("{}", flatten(&args.model, test.len(), &metrics));
    } else {
        print_table(&args.model, test.len(), &metrics);
    }
    Ok(ExitCode::SUCCESS)
}

fn read_weights(model: &ModelSpec, file: &Path) -> anyhow::Result<Weights> {
    let mut bytes = Vec::new();
    File::open(file)?.take(MOST_WEIGHT_BYTES).read_to_end(&mut bytes)?;
    Ok(model.kind.read(&bytes)?)
}

struct Bar(ProgressBar);

impl TrainingObserver for Bar {
    fn progress(&self, done: f32) -> bool {
        self.0.set_position((done * 1_000.0) as u64);
        true
    }
}

fn train(args: &Args, games: &[impl Played]) -> anyhow::Result<Weights> {
    let style = ProgressStyle::with_template("training {wide_bar} {percent:>3}% {elapsed}")?;
    let bar = Bar(ProgressBar::new(1_000).with_style(style));
    let weights =
        args.model.train(games, &Training { seed: args.seed, supervisor: &bar, ..Training::default() });
    bar.0.finish_and_clear();
    Ok(weights?)
}

fn flatten(model: &ModelSpec, games: usize, metrics: &Metrics) -> Value {
    let mut flat =
        json!({ "model": model.to_string(), "games": games, "positions": metrics.positions, "curves": {} });
    for (name, value) in &metrics.values {
        flat[name] = json!(value.mean);
        flat[format!("{name}_ci95")] = json!(value.ci95);
    }
    for (name, curve) in &metrics.curves {
        flat["curves"][name] =
            curve.iter().map(|(x, y)| json!({ "x": x, "y": y.mean, "ci95": y.ci95 })).collect();
    }
    flat
}

fn print_table(model: &ModelSpec, games: usize, metrics: &Metrics) {
    println!("{model} on {} positions of {games} games, with 95% intervals\n", metrics.positions);
    let width = metrics.values.keys().map(String::len).max().unwrap_or(0);
    for (name, value) in &metrics.values {
        let places = if value.ci95.is_none() && value.mean.fract() == 0.0 { 0 } else { 4 };
        println!("{name:width$}  {value:.places$}");
    }
    for (name, curve) in &metrics.curves {
        println!("\n{name}");
        curve.iter().for_each(|(x, y)| println!("{:>8}  {y:.4}", (x * 1e3).round() / 1e3));
    }
}
