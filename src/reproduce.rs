//! `yomi reproduce`

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Context;
use clap::builder::{PossibleValue, PossibleValuesParser};
use serde_json::json;
use yomi_ai::research::{Experiment, Findings, Lab, Size};

use crate::reading;

#[derive(clap::Args)]
pub struct Args {
    /// [default: all of them]
    #[arg(value_name = "EXPERIMENT", value_parser = experiment_names())]
    experiments: Vec<String>,
    /// quick, or full: the size of the figures in the manual
    #[arg(long, default_value = "quick")]
    size: Size,
    /// Files or folders of games, for experiments that learn from games or compare moves with them
    #[arg(long, value_name = "PATH", num_args = 1..)]
    records: Vec<PathBuf>,
    /// Sets the walls and the players' random choices
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Write each experiment's tables (Markdown) and plots (SVG) to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

fn experiment_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        Experiment::all().map(|listed| PossibleValue::new(listed.name).help(listed.about)),
    )
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let experiments: Vec<&Experiment> = match &args.experiments[..] {
        [] => Experiment::all().collect(),
        names => names.iter().map(|name| Experiment::named(name)).collect::<Result<_, _>>()?,
    };
    if let Some(folder) = &args.out {
        fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    }
    let records = if args.records.is_empty() {
        reading::Histories::default()
    } else {
        reading::histories(&args.records, Default::default()).context("--records")?
    };

    // One experiment's failure must not cost the hours that the others took.
    let (mut results, mut status) = (serde_json::Map::new(), ExitCode::SUCCESS);
    for Experiment { name, about, run } in experiments {
        let progress = |step: &str| eprintln!("{name}: {step}");
        let result = match run(&Lab {
            size: args.size,
            seed: args.seed,
            records: &records.riichi,
            gomoku_records: &records.gomoku,
            progress: &progress,
        }) {
            Ok(findings) => {
                let markdown = format!("## {name}\n\n{about}.\n\n{findings}");
                if !args.json {
                    print!("{markdown}");
                }
                if let Some(Err(error)) =
                    args.out.as_ref().map(|folder| save(folder, name, markdown, &findings))
                {
                    eprintln!("error: {error:#}");
                    status = ExitCode::FAILURE;
                }
                json!(findings)
            }
            Err(error) => {
                eprintln!("error: {name} did not run: {error}");
                status = ExitCode::FAILURE;
                json!({ "error": error.to_string() })
            }
        };
        results.insert((*name).to_owned(), result);
    }
    if args.json {
        println!("{}", json!({ "size": args.size, "seed": args.seed, "experiments": results }));
    }
    Ok(status)
}

fn save(folder: &Path, name: &str, mut markdown: String, findings: &Findings) -> anyhow::Result<()> {
    let write = |file: String, text: &str| {
        let path = folder.join(file);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    };
    for plot in &findings.plots {
        write(format!("{}.svg", plot.name), &plot.to_svg()?)?;
        markdown += &format!("![{}]({}.svg)\n", plot.title, plot.name);
    }
    write(format!("{name}.md"), &markdown)
}
