//! `cargo xtask package`, which needs Linux with GNU tar and binutils, and dpkg-dev for the `.deb`.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{cargo, notices, smoke, target_folder};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const SETTINGS: &str = "deploy/yomi.env";

pub fn run(sh: &Shell, binary: Option<PathBuf>) -> Result<()> {
    ensure!(OS == "linux", "packages are made on Linux; elsewhere use `cargo install --locked --path .`");
    let target = target_folder(sh)?;
    let binary = match binary {
        Some(binary) => binary,
        None => {
            release_build(sh)?;
            target.join("release/yomi")
        }
    };

    // Packages reach the output folder only once they have served a game.
    let work = tempfile::tempdir_in(sh.create_dir(&target)?)?;
    let prefix = work.path().join(format!("yomi-{VERSION}-{ARCH}-{OS}"));
    install(sh, &binary, &prefix)?;
    let mut packages = vec![tarball(sh, &prefix, work.path())?];
    if cmd!(sh, "dpkg-shlibdeps --version").read().is_ok() {
        packages.push(deb(sh, &prefix, work.path())?);
    } else {
        eprintln!("warning: no .deb is made, because dpkg-dev is not installed");
    }

    let out = sh.create_dir(target.join("dist"))?;
    for package in packages {
        sh.copy_file(&package, &out)?;
        println!("{}", out.join(package.file_name().unwrap_or_default()).display());
    }
    Ok(())
}

fn release_build(sh: &Shell) -> Result<()> {
    let mut build = cargo(sh, "build --release --locked").env_remove("YOMI_SKIP_CLIENT");
    // The build script names the commit, but cannot watch every file for changes to it.
    if sh.path_exists(".git") {
        let commit = cmd!(sh, "git describe --always --dirty --abbrev=10 --exclude=*").read()?;
        build = build.env("YOMI_COMMIT", commit);
    }
    Ok(build.run()?)
}

/// Lays out what both packages hold, as under `/usr` or `/usr/local`.
fn install(sh: &Shell, binary: &Path, prefix: &Path) -> Result<()> {
    let yomi = sh.create_dir(prefix.join("bin"))?.join("yomi");
    cmd!(sh, "strip -o {yomi} {binary}").run()?;

    let man = prefix.join("share/man/man1");
    cmd!(sh, "{yomi} man {man}").run()?;
    cmd!(sh, "gzip -9 --no-name --recursive {man}").run()?;
    for (shell, path) in [
        ("bash", "share/bash-completion/completions/yomi"),
        ("fish", "share/fish/vendor_completions.d/yomi.fish"),
        ("zsh", "share/zsh/site-functions/_yomi"),
    ] {
        sh.write_file(prefix.join(path), cmd!(sh, "{yomi} completions {shell}").output()?.stdout)?;
    }

    for (source, path) in [
        ("deploy/yomi.service", "lib/systemd/system/yomi.service"),
        ("deploy/yomi.sysusers", "lib/sysusers.d/yomi.conf"),
        (SETTINGS, "share/doc/yomi/deploy/yomi.env"),
        ("deploy/haproxy.cfg", "share/doc/yomi/deploy/haproxy.cfg"),
        ("LICENSE", "share/doc/yomi/LICENSE"),
    ] {
        sh.write_file(prefix.join(path), sh.read_file(source)?)?;
    }
    let doc = prefix.join("share/doc/yomi");
    sh.write_file(doc.join("THIRD-PARTY"), notices::collect(sh)?)?;
    cmd!(sh, "cp --recursive README.md CONTRIBUTING.md docs examples {doc}").run()?;
    normalise_modes(sh, prefix)
}

/// So that a package does not depend on its maker's umask.
fn normalise_modes(sh: &Shell, folder: &Path) -> Result<()> {
    Ok(cmd!(sh, "chmod --recursive u=rwX,go=rX,g-s {folder}").run()?)
}

fn tarball(sh: &Shell, prefix: &Path, work: &Path) -> Result<PathBuf> {
    let name = prefix.strip_prefix(work)?;
    let file = prefix.with_added_extension("tar.gz");
    cmd!(sh, "tar --create --gzip --owner=root:0 --group=root:0 --sort=name --file {file} -C {work} {name}")
        .run()?;

    let unpacked = sh.create_dir(work.join("unpacked-tar"))?;
    cmd!(sh, "tar --extract --strip-components=1 --file {file} -C {unpacked}").run()?;
    smoke::run(&unpacked.join("bin/yomi"))?;
    Ok(file)
}

fn deb(sh: &Shell, prefix: &Path, work: &Path) -> Result<PathBuf> {
    let root = sh.create_dir(work.join("deb"))?;
    cmd!(sh, "cp --recursive {prefix} {root}/usr").run()?;
    sh.write_file(root.join("etc/yomi/yomi.env"), sh.read_file(SETTINGS)?)?;
    sh.copy_file("LICENSE", root.join("usr/share/doc/yomi/copyright"))?;
    // Debian's zsh looks in a folder of its own.
    cmd!(sh, "mv {root}/usr/share/zsh/site-functions {root}/usr/share/zsh/vendor-completions").run()?;

    let size = cmd!(sh, "du --summarize --apparent-size --block-size=1K {root}").read()?;
    let architecture = cmd!(sh, "dpkg --print-architecture").read()?;
    cmd!(sh, "cp --recursive deploy/debian {root}/DEBIAN").run()?;
    let control = sh
        .read_file("deploy/debian/control")?
        .replace("@VERSION@", VERSION)
        .replace("@ARCHITECTURE@", &architecture)
        .replace("@SIZE@", size.split('\t').next().unwrap_or_default())
        .replace("@LIBRARIES@", &libraries(sh, &root.join("usr/bin/yomi"), work)?);
    sh.write_file(root.join("DEBIAN/control"), control)?;
    normalise_modes(sh, &root)?;
    // It may come to hold the database's password.
    cmd!(sh, "chmod 600 {root}/etc/yomi/yomi.env").run()?;

    let file = work.join(format!("yomi_{VERSION}_{architecture}.deb"));
    cmd!(sh, "dpkg-deb --root-owner-group -Zgzip --build {root} {file}").ignore_stdout().run()?;

    let unpacked = work.join("unpacked-deb");
    cmd!(sh, "dpkg-deb --extract {file} {unpacked}").run()?;
    smoke::run(&unpacked.join("usr/bin/yomi"))?;
    Ok(file)
}

/// The Debian packages of the libraries that the binary links to, with their least versions.
fn libraries(sh: &Shell, binary: &Path, work: &Path) -> Result<String> {
    let _folder = sh.push_dir(work);
    // dpkg-shlibdeps runs only in what looks like a source package.
    sh.write_file("debian/control", "")?;
    let line = cmd!(sh, "dpkg-shlibdeps -O {binary}").read()?;
    Ok(line.strip_prefix("shlibs:Depends=").context("dpkg-shlibdeps named no libraries")?.to_owned())
}
