//! `cargo xtask check`

use std::env;
use std::io::{self, Seek};
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::{cargo, package, target_folder};

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

#[derive(clap::Args)]
pub struct Args {
    /// The steps to run. The default ones need only Rust and Node.js
    #[arg(value_enum, default_values = ["format", "clippy", "client", "test"])]
    steps: Vec<Step>,
    /// Run every step. .ci/run installs what they need
    #[arg(long, conflicts_with = "steps")]
    all: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Step {
    /// rustfmt
    Format,
    /// Clippy, with warnings denied
    Clippy,
    /// Clippy on every crate, the fuzz targets too. Needs a C++ compiler
    ClippyAll,
    /// The web client's Prettier, ESLint, tsc and unit tests
    Client,
    /// cargo test
    Test,
    /// Validate docker-compose.yml. Needs docker-compose
    Compose,
    /// Package the debug build, and play a game on each package. Needs dpkg-dev
    Package,
    /// Build a bot written for the first release against today's crates. Needs ../shared
    FirstRelease,
    /// The ignored tests. Needs root, ../shared and all that .ci/run installs
    Ignored,
    /// The server's tests again, on PostgreSQL and Redis. Needs both installed
    Services,
    /// Compare with other engines
    Peers,
    /// Playwright. Needs Chromium and Firefox
    Browser,
}

/// Both lists spend much of their time waiting, so `--all` runs them side by side, after the other steps.
const SIDE_BY_SIDE: [&[Step]; 2] =
    [&[Step::Ignored, Step::Services], &[Step::Package, Step::Browser, Step::FirstRelease, Step::Peers]];

/// Slow tests of the AI, of bots' programs and of time. Other tests make the same queries.
const NOT_ON_SERVICES: &str = "--skip promotion::guests --skip styles::the_server_learns --skip bot_command:: --skip pace:: --skip review::";

pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    let started = Instant::now();
    if args.all {
        // `clippy-all` covers `clippy`.
        let is_first = |step: &Step| *step != Step::Clippy && !SIDE_BY_SIDE.concat().contains(step);
        run_steps(sh, Step::value_variants().iter().copied().filter(is_first), started)?;
        run_side_by_side(sh, started)?;
    } else {
        run_steps(sh, args.steps.iter().copied(), started)?;
    }
    eprintln!("\n== passed ({} s)", started.elapsed().as_secs());
    Ok(())
}

fn run_steps(sh: &Shell, steps: impl Iterator<Item = Step>, started: Instant) -> Result<()> {
    for step in steps {
        eprintln!("\n== {} ({} s)", step.name(), started.elapsed().as_secs());
        step.run(sh).with_context(|| format!("`cargo xtask check {}` failed", step.name()))?;
    }
    Ok(())
}

/// The second list's output is held back, so that the two do not mix.
fn run_side_by_side(sh: &Shell, started: Instant) -> Result<()> {
    let [here, aside] = SIDE_BY_SIDE;
    let mut log = tempfile::tempfile()?;
    let mut child = Command::new(env::current_exe()?)
        .arg("check")
        .args(aside.iter().map(|step| step.name()))
        .stdout(log.try_clone()?)
        .stderr(log.try_clone()?)
        .spawn()?;
    let outcome = run_steps(sh, here.iter().copied(), started);
    let passed = child.wait()?.success();
    // After a failure here, it would only push the cause out of sight.
    if outcome.is_ok() || !passed {
        log.rewind()?;
        io::copy(&mut log, &mut io::stderr())?;
    }
    outcome?;
    ensure!(passed, "the step above failed");
    Ok(())
}

impl Step {
    fn name(self) -> String {
        self.to_possible_value().expect("no step is hidden").get_name().to_owned()
    }

    fn run(self, sh: &Shell) -> Result<()> {
        match self {
            Step::Format => cargo(sh, "fmt --all --check").run()?,
            Step::Clippy => clippy(sh, "--workspace --exclude yomi-peers --exclude yomi-fuzz")?,
            Step::Client => npm_scripts(sh, &["format:check", "lint", "typecheck", "test"])?,
            Step::Test => cargo(sh, "test --locked").env("RUST_TEST_THREADS", test_threads()).run()?,
            Step::Compose => compose(sh)?,
            Step::Package => package::run(sh, Some(debug_build(sh)?))?,
            Step::FirstRelease => first_release_bot(sh)?,
            Step::Ignored => cargo(sh, "test --locked --tests -- --ignored").run()?,
            Step::Services => cargo(sh, &format!("test --locked --test server -- {NOT_ON_SERVICES}"))
                .env("YOMI_TEST_SERVICES", "1")
                .run()?,
            Step::ClippyAll => clippy(sh, "--workspace")?,
            // With --package the features would differ, and the engine would be built again.
            Step::Peers => cargo(sh, "test --locked --workspace --test observation --test oracles").run()?,
            Step::Browser => {
                let _binary = sh.push_env("YOMI_BIN", debug_build(sh)?);
                npm_scripts(sh, &["test:browser"])?;
            }
        }
        Ok(())
    }
}

/// Twice the cores, since many of the server's tests wait for a clock or the disk.
fn test_threads() -> String {
    let by_cores = || (2 * std::thread::available_parallelism().map_or(1, usize::from)).to_string();
    env::var("RUST_TEST_THREADS").unwrap_or_else(|_| by_cores())
}

fn clippy(sh: &Shell, packages: &str) -> Result<()> {
    Ok(cargo(sh, &format!("clippy --locked {packages} --all-targets -- -D warnings")).run()?)
}

fn debug_build(sh: &Shell) -> Result<PathBuf> {
    // With the tests' features, so that a build that they have made is used again.
    cargo(sh, "build --locked --bins --tests").run()?;
    Ok(target_folder(sh)?.join("debug/yomi"))
}

/// Installs the client's packages first, unless they are those of the lock file.
pub fn npm_scripts(sh: &Shell, scripts: &[&str]) -> Result<()> {
    const INSTALLED: &str = "node_modules/.installed-lock";
    let _folder = sh.push_dir("web-client");
    let lock = sh.read_file("package-lock.json")?;
    if sh.read_file(INSTALLED).ok().as_ref() != Some(&lock) {
        cmd!(sh, "{NPM} ci --no-audit --no-fund").run()?;
        sh.write_file(INSTALLED, lock)?;
    }
    for script in scripts {
        cmd!(sh, "{NPM} run {script}").run()?;
    }
    Ok(())
}

fn compose(sh: &Shell) -> Result<()> {
    // An empty file, so that the developer's own .env is not read.
    let empty = tempfile::NamedTempFile::new()?;
    let empty = empty.path();
    let validate = |postgres: &str, redis: &str| {
        cmd!(sh, "docker-compose --env-file {empty} config --quiet")
            .envs([("POSTGRES_PASSWORD", postgres), ("REDIS_PASSWORD", redis)])
    };
    validate("a", "b").run()?;
    let https =
        [("COMPOSE_FILE", "docker-compose.yml:deploy/compose.https.yml"), ("YOMI_CERTIFICATE", "./a.pem")];
    validate("a", "b").envs(https).run()?;
    for (postgres, redis) in [("", "b"), ("a", "")] {
        let complaint = validate(postgres, redis).ignore_status().read_stderr()?;
        ensure!(complaint.contains("PASSWORD in .env"), "the compose file must have no default password");
    }
    Ok(())
}

/// As an example of this package, for the moment, so that the crates need not be built again.
fn first_release_bot(sh: &Shell) -> Result<()> {
    let example = tempfile::Builder::new().prefix("first_release_").suffix(".rs").tempfile_in("examples")?;
    sh.write_file(example.path(), sh.read_file("../shared/tools/first_release_bot/main.rs")?)?;
    Ok(cargo(sh, "build --locked --examples").run()?)
}
