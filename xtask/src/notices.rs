//! The licences of the libraries and the font that the binary holds, which ask to be passed on with it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::Shell;

use crate::{cargo, check};

const LICENCE_FILES: [&str; 6] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE"];

struct Library {
    name: String,
    licence: String,
    folder: PathBuf,
}

/// Each distinct text once, under the libraries that it covers.
pub fn collect(sh: &Shell) -> Result<String> {
    let mut covered: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for library in crates(sh)?.into_iter().chain(npm_packages(sh)?) {
        let mut texts = licence_texts(&library.folder)?;
        if texts.is_empty() {
            texts.push(format!("Published under {}, with no text of its own.", library.licence));
        }
        for text in texts {
            covered.entry(text).or_default().insert(format!("{} ({})", library.name, library.licence));
        }
    }
    let mut notices = "Yomi is built with the following software.\n".to_owned();
    for (text, libraries) in covered {
        let libraries = Vec::from_iter(libraries).join("\n");
        write!(notices, "\n{}\n{libraries}\n\n{text}\n", "=".repeat(79))?;
    }
    Ok(notices)
}

fn licence_texts(folder: &Path) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        if entry.path().is_file() && LICENCE_FILES.iter().any(|start| name.starts_with(start)) {
            texts.push(String::from_utf8_lossy(&fs::read(entry.path())?).trim().to_owned());
        }
    }
    Ok(texts)
}

fn text(package: &Value, field: &str) -> String {
    package[field].as_str().unwrap_or("unstated").to_owned()
}

fn crates(sh: &Shell) -> Result<Vec<Library>> {
    // The metadata also lists what only tests and tools use.
    let tree = cargo(sh, "tree --locked --package yomi --edges normal,no-proc-macro --prefix none").read()?;
    let linked: BTreeSet<&str> = tree.lines().filter_map(|line| line.split(" (").next()).collect();
    let metadata = cargo(sh, "metadata --locked --format-version 1 --filter-platform host-tuple").read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("cargo listed no packages")?;
    let library = |package: &Value| Library {
        name: format!("{} v{}", text(package, "name"), text(package, "version")),
        licence: text(package, "license"),
        folder: Path::new(&text(package, "manifest_path")).with_file_name(""),
    };
    let others = packages.iter().filter(|package| !package["source"].is_null());
    Ok(others.map(library).filter(|library| linked.contains(&*library.name)).collect())
}

fn npm_packages(sh: &Shell) -> Result<Vec<Library>> {
    check::npm_scripts(sh, &[])?;
    let client = sh.current_dir().join("web-client");
    let lock: Value = serde_json::from_str(&sh.read_file(client.join("package-lock.json"))?)?;
    let packages = lock["packages"].as_object().context("the client's lock file lists no packages")?;
    let is_shipped = |package: &Value| ["dev", "optional"].iter().all(|flag| package[flag] != true);
    let library = |(path, package): (&String, &Value)| {
        let (_, name) = path.rsplit_once("node_modules/").filter(|_| is_shipped(package))?;
        let name = format!("{name} v{}", text(package, "version"));
        Some(Library { name, licence: text(package, "license"), folder: client.join(path) })
    };
    Ok(packages.iter().filter_map(library).collect())
}
