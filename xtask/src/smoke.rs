//! `cargo xtask smoke`: an installed `yomi` must need nothing beside itself.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

struct KillOnDrop(Child);

impl Drop for KillOnDrop {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub fn run(binary: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let yomi = |args: &[&str]| {
        let mut command = Command::new(binary);
        // With no environment, it can find neither Node.js nor the developer's own database.
        command.args(args).env_clear().env("YOMI_LOG", "warn").current_dir(folder.path());
        command.stdout(Stdio::piped()).stderr(Stdio::inherit());
        command
    };
    let output = |args: &[&str]| {
        let output = yomi(args).output().with_context(|| format!("cannot run {}", binary.display()))?;
        ensure!(output.status.success(), "`yomi {}` failed", args[0]);
        Ok(String::from_utf8(output.stdout)?.trim().to_owned())
    };
    let version = output(&["--version"])?;

    let mut server = KillOnDrop(yomi(&["--listen", "127.0.0.1:0"]).spawn()?);
    let mut stdout = BufReader::new(server.0.stdout.take().context("the server has no output")?);
    let mut greeting = String::new();
    stdout.read_line(&mut greeting)?;
    let (_, address) = greeting.trim().split_once("http://").context("the server did not start")?;

    let page = get(address, "/")?;
    let script = page.split('"').find(|part| part.starts_with("/assets/") && part.ends_with(".js"));
    get(address, script.context("the page has no script: was it built with YOMI_SKIP_CLIENT?")?)?;

    let token = output(&["tokens", "issue", "smoke"])?;
    let url = format!("ws://{address}/ws/validate");
    let result = output(&["bot", &url, "--token", &token, "--player", "yomi", "--retry-for", "5", "--json"])?;
    let result: Value = serde_json::from_str(&result)?;
    ensure!(result["passed"] == true, "the game did not pass validation: {result}");
    eprintln!("{version} served its page and a whole game: {result}");
    Ok(())
}

fn get(address: &str, path: &str) -> Result<String> {
    let mut stream = TcpStream::connect(address)?;
    write!(stream, "GET {path} HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n\r\n")?;
    let mut response = String::new();
    stream.read_to_string(&mut response)?;
    let status = response.lines().next().unwrap_or_default();
    ensure!(status == "HTTP/1.1 200 OK", "GET {path} gave {status:?}");
    Ok(response)
}
