//! Finds the commit for `yomi --version`. `YOMI_COMMIT` overrides it, for sources without their `.git`.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-env-changed=YOMI_COMMIT");
    let given = env::var("YOMI_COMMIT").ok().filter(|commit| !commit.is_empty());
    let commit = given.or_else(checked_out).unwrap_or_else(|| "unknown commit".to_owned());
    println!("cargo::rustc-env=YOMI_COMMIT={commit}");
}

fn checked_out() -> Option<String> {
    // Sources unpacked inside another repository must not take its commit.
    if !Path::new(".git").exists() {
        return None;
    }
    // The reflog changes with every commit, even on a branch whose ref is packed.
    let branch = git(&["symbolic-ref", "--quiet", "HEAD"]);
    for name in ["HEAD", "logs/HEAD"].into_iter().chain(branch.as_deref()) {
        // Cargo would run this script on every build if it were told to watch a missing file.
        if let Some(path) = git(&["rev-parse", "--git-path", name]).filter(|path| Path::new(path).exists()) {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    git(&["rev-parse", "--short=10", "HEAD"])
}

fn git(args: &[&str]) -> Option<String> {
    let output = Command::new("git").args(args).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}
