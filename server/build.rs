//! Builds the web client in Cargo's output folder, and lists its files for `http/assets.rs` to embed.

use std::fmt::Write as _;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use flate2::Compression;
use flate2::write::GzEncoder;

/// What the web client's folder may hold that is no input to its build.
const NOT_SOURCE: [&str; 5] = ["node_modules", "dist", "e2e", "test-results", "playwright-report"];
const NO_NODE: &str = "Yomi's web client is built with Node.js, but `npm` was not found. \
                       Install Node.js 20 or later from https://nodejs.org, and build again.";

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=../migrations");
    match embed_web_client() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn embed_web_client() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let work = out.join("web-client");
    copy_sources(Path::new("../web-client"), &work)?;

    // Kept inside node_modules, so that an install that was cut short is made again.
    let (lock, installed_lock) = (work.join("package-lock.json"), work.join("node_modules/.installed-lock"));
    if fs::read(&installed_lock).ok() != Some(fs::read(&lock)?) {
        npm(&work, &["ci", "--omit=dev", "--no-audit", "--no-fund"])?;
        fs::copy(&lock, &installed_lock)?;
    }
    npm(&work, &["run", "build"])?;

    let dist = work.join("dist");
    let mut table = String::new();
    for file in files_under(&dist)? {
        let plain = dist.join(&file);
        let gzip = plain.with_added_extension("gz");
        let mut encoder = GzEncoder::new(fs::File::create(&gzip)?, Compression::best());
        encoder.write_all(&fs::read(&plain)?)?;
        encoder.finish()?;
        let path = format!("/{}", file.display()).replace('\\', "/");
        let _ = writeln!(
            table,
            "Asset {{ path: {path:?}, plain: include_bytes!({plain:?}), gzip: include_bytes!({gzip:?}) }},"
        );
    }
    fs::write(out.join("assets.rs"), format!("[\n{table}]"))
}

/// Makes `work` a copy of `source`, but for the packages that are installed there.
fn copy_sources(source: &Path, work: &Path) -> io::Result<()> {
    fs::create_dir_all(work)?;
    for entry in fs::read_dir(work)? {
        match entry?.path() {
            old if old.ends_with("node_modules") => {}
            old if old.is_dir() => fs::remove_dir_all(old)?,
            old => fs::remove_file(old)?,
        }
    }
    for entry in fs::read_dir(source)? {
        let name = entry?.file_name();
        if NOT_SOURCE.iter().any(|skipped| name == *skipped) {
            continue;
        }
        let (from, to) = (source.join(&name), work.join(&name));
        println!("cargo::rerun-if-changed={}", from.display());
        if from.is_file() {
            fs::write(to, fs::read(from)?)?;
            continue;
        }
        for file in files_under(&from)? {
            let copy = to.join(&file);
            fs::create_dir_all(copy.parent().unwrap_or(&to))?;
            fs::write(copy, fs::read(from.join(file))?)?;
        }
    }
    Ok(())
}

/// Relative to `folder`, and sorted.
fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            files.extend(files_under(&entry.path())?.into_iter().map(|file| name.join(file)));
        } else {
            files.push(name);
        }
    }
    files.sort();
    Ok(files)
}

fn npm(folder: &Path, args: &[&str]) -> io::Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    // Cargo reads this script's standard output for instructions.
    match Command::new(program).args(args).current_dir(folder).stdout(io::stderr()).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(_) => Err(io::Error::other(format!(
            "`npm {}` failed for the web client, which needs Node.js 20 or later.",
            args.join(" ")
        ))),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(io::Error::other(NO_NODE)),
        Err(error) => Err(error),
    }
}
