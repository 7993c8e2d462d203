//! `yomi verify`

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;

use serde_json::json;
use yomi_protocol::records::Departure;

use crate::reading::{Fault, PartialGames, Sources, count};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let (mut sound, mut hands, mut refused, mut departures) = (0, 0, Vec::new(), Vec::new());
    let mut partial = PartialGames::default();
    for game in args.sources.games() {
        match game {
            Ok(game) => {
                sound += 1;
                partial.note(&game);
                hands += game.record.hands();
                departures.extend(game.departure.map(|departure| (game.file, departure)));
            }
            Err(refusal) => refused.push(refusal),
        }
    }

    let games = sound + refused.len();
    let mut out = io::stdout().lock();
    if args.json {
        let faults: Vec<Fault> = refused.iter().map(Fault::from).collect();
        let departures: Vec<_> = departures
            .iter()
            .map(|(file, Departure { preset, settings })| json!({ "file": file, "preset": preset, "settings": settings }))
            .collect();
        let mut report = json!({ "games": games, "sound": sound, "hands": hands, "faults": faults, "departures": departures });
        partial.add_to(&mut report);
        writeln!(out, "{report}")?;
    } else {
        refused.iter().try_for_each(|refusal| writeln!(io::stderr(), "{refusal}"))?;
        print_departures(&departures, &mut out)?;
        partial.print(&mut out)?;
        // Gomoku has no hands.
        let hands =
            if hands > 0 || sound == 0 { format!(", {}", count(hands, "hand")) } else { String::new() };
        writeln!(out, "{sound} of {} sound{hands}", count(games, "game"))?;
    }
    Ok(if refused.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn print_departures(departures: &[(String, Departure)], out: &mut impl Write) -> io::Result<()> {
    let mut files = BTreeMap::<String, Vec<&str>>::new();
    for (file, departure) in departures {
        files.entry(departure.to_string()).or_default().push(file);
    }
    files.iter().try_for_each(|(departure, files)| match files[..] {
        [file] => writeln!(out, "{file}: sound under {departure}"),
        _ => writeln!(out, "{} and {} more: sound under {departure}", files[0], files.len() - 1),
    })
}
