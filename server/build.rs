//! Builds the web client in Cargo's output folder, and lists its files for `http/assets.rs` to embed.
//!
//! With `YOMI_SKIP_CLIENT=1` it runs no Node.js, and embeds one page that says so.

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
const SKIP: &str = "YOMI_SKIP_CLIENT";
const NO_CLIENT: &str = "<!doctype html><meta charset=utf-8><title>Yomi</title>\
                         <p>This server was built without its web client. The API works. \
                         For the client, build again without <code>YOMI_SKIP_CLIENT</code>.";

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=../migrations");
    println!("cargo::rerun-if-env-changed={SKIP}");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let skip = env::var_os(SKIP).is_some_and(|value| !value.is_empty() && value != "0");
    let site = if skip { write_placeholder(&out) } else { build_client(&out) };
    match site.and_then(|site| embed(&site, &out)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

/// Gives the folder that holds the page.
fn write_placeholder(out: &Path) -> io::Result<PathBuf> {
    let site = out.join("placeholder");
    fs::create_dir_all(&site)?;
    fs::write(site.join("index.html"), NO_CLIENT)?;
    Ok(site)
}

/// Gives the folder that holds the built files.
fn build_client(out: &Path) -> io::Result<PathBuf> {
    let work = out.join("web-client");
    copy_sources(Path::new("../web-client"), &work)?;

    // Kept inside node_modules, so that an install that was cut short is made again.
    let (lock, installed_lock) = (work.join("package-lock.json"), work.join("node_modules/.installed-lock"));
    if fs::read(&installed_lock).ok() != Some(fs::read(&lock)?) {
        npm(&work, &["ci", "--omit=dev", "--no-audit", "--no-fund"])?;
        fs::copy(&lock, &installed_lock)?;
    }
    npm(&work, &["run", "build"])?;
    Ok(work.join("dist"))
}

fn embed(site: &Path, out: &Path) -> io::Result<()> {
    let mut table = String::new();
    for (index, file) in files_under(site)?.into_iter().enumerate() {
        let plain = site.join(&file);
        let gzip = out.join(format!("asset-{index}.gz"));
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
