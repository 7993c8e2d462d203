//! A match of mahjong, for three players or four.

use std::process::ExitCode;

use anyhow::{Context, ensure};
use indicatif::ProgressBar;
use yomi_ai::mahjong::Player;
use yomi_ai::mahjong::arena::{Contestant, Finished, Match, Report};
use yomi_ai::{Roster, SpecOf};
use yomi_engine::mahjong::{Preset, Rules};
use yomi_protocol::mjai;

use super::Args;
use super::outside::OutsideBot;

const PLACES: [&str; 4] = ["    1st", "    2nd", "    3rd", "    4th"];

pub(super) fn run<R: Roster<Player = dyn Player<N>> + Sync + 'static, const N: usize>(
    args: &Args,
) -> anyhow::Result<ExitCode> {
    let count = args.players.len();
    let takes = if N == 3 { "sanma takes three" } else { "riichi takes four" };
    ensure!(
        count == N,
        "{takes} players, and not {count}; --game is riichi for four, sanma for three and gomoku for two"
    );
    ensure!(args.history.is_none(), "--history is for gomoku");
    let preset: Preset = args.rules.as_deref().map(str::parse).transpose()?.unwrap_or_default();
    let rules = Rules::<N>::of(preset).with_context(|| format!("{preset} has no rules for {N} players"))?;
    let contestants =
        args.players.iter().map(|text| contestant::<R, N>(text)).collect::<anyhow::Result<Vec<_>>>()?;
    let arena = Match {
        contestants: std::array::from_fn(|index| &*contestants[index]),
        rules: rules.with_length(args.length.unwrap_or_default()),
        games: args.games,
        seed: args.seed,
    };
    let (pool, progress) = (args.prepare()?, ProgressBar::new(args.games));
    let on_game = |game: &Finished<N>| {
        progress.inc(1);
        let events =
            || mjai::generic::game_log(game.labels.0.to_vec(), game.rules, Some(game.seed), &game.events);
        args.log(game.number, "mjson", || mjai::generic::to_lines(&events()))
    };
    let report = pool.install(|| arena.play(on_game))?;
    progress.finish_and_clear();

    if args.json {
        let mut report = serde_json::to_value(&report)?;
        for player in report["players"].as_array_mut().into_iter().flatten() {
            player["rank_shares"].as_array_mut().into_iter().for_each(|shares| shares.truncate(N));
        }
        println!("{report}");
    } else {
        print_table(&report);
    }
    for player in report.players.iter().filter(|player| player.moves_made_for_it > 0) {
        let (spec, moves) = (&player.spec, player.moves_made_for_it);
        eprintln!("WARNING: {moves} moves were made for {spec}. THESE RESULTS DO NOT MEASURE THAT PLAYER.");
    }
    Ok(ExitCode::SUCCESS)
}

fn contestant<R: Roster<Player = dyn Player<N>> + Sync + 'static, const N: usize>(
    text: &str,
) -> anyhow::Result<Box<dyn Contestant<N>>> {
    Ok(match text.strip_prefix("mjsonp:") {
        Some(command) => Box::new(OutsideBot::new(command)?),
        None => Box::new(text.parse::<SpecOf<R>>()?),
    })
}

fn print_table(report: &Report) {
    let seats = report.players.len();
    let width = report.players.iter().map(|player| player.spec.chars().count()).fold(6, usize::max);
    println!("{} games, {} hands", report.games, report.hands);
    println!(
        "{:width$}      mean rank{}    win deal-in riichi   call  value  turn       ms",
        "player",
        PLACES[..seats].concat()
    );
    for player in &report.players {
        let percent = |share: f64| format!("{:6.1}%", share * 100.0);
        println!(
            "{:width$}  {:.3} ± {:.3}{}{} {}{}{} {:6.0} {:5.1} {:8.3}",
            player.spec,
            player.mean_rank,
            player.mean_rank_ci95,
            player.rank_shares.map(percent)[..seats].concat(),
            percent(player.win_rate),
            percent(player.deal_in_rate),
            percent(player.riichi_rate),
            percent(player.call_rate),
            player.mean_win_points,
            player.mean_win_turn,
            player.ms_per_decision,
        );
    }
}
