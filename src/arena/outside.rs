//! An outside program in the arena: started for each game, and spoken to in mjsonp over loopback.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow, bail, ensure};
use yomi_ai::mahjong::Decision;
use yomi_ai::mahjong::arena::{ArenaError, Contestant, Seated, Seating};
use yomi_engine::mahjong::{self as engine, Action, Seat, SeatView};
use yomi_protocol::mjai::generic::{Event, Move, StartGame};
use yomi_protocol::mjsonp::{self, Join, Line};

/// To connect, and for each reply, as in the original server.
const TIMEOUT: Duration = Duration::from_secs(60);

pub struct OutsideBot {
    command: String,
}

impl OutsideBot {
    pub fn new(command: &str) -> anyhow::Result<OutsideBot> {
        ensure!(
            command.contains("{url}"),
            "the command of mjsonp:COMMAND needs {{url}} where the bot takes its address"
        );
        Ok(OutsideBot { command: command.to_owned() })
    }

    fn spec(&self) -> String {
        format!("mjsonp:{}", self.command)
    }

    fn start<const N: usize>(&self, seating: &Seating<'_, N>) -> anyhow::Result<Session> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let command = self.command.replace("{url}", &format!("mjsonp://{}/arena", listener.local_addr()?));
        let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        // Standard output is kept for the report.
        let child =
            Command::new(shell).args([flag, &command]).stdin(Stdio::null()).stdout(io::stderr()).spawn()?;
        let mut process = Process(child);
        let stream = process.await_connection(&listener)?;
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(TIMEOUT))?;
        stream.set_write_timeout(Some(TIMEOUT))?;

        let link = BufReader::new(stream);
        let mut session =
            Session { label: self.spec(), seat: seating.seat, link, sent: 0, lost: false, _process: process };
        serde_json::from_str::<Join>(&session.exchange(mjsonp::HELLO.to_owned())?)
            .context("it did not answer with join")?;
        let start = StartGame {
            names: seating.labels.0.to_vec(),
            rules: Some(seating.rules),
            ..StartGame::default()
        };
        session.tell(&Event::StartGame(Box::new(start)), None)?;
        Ok(session)
    }
}

impl<const N: usize> Contestant<N> for OutsideBot {
    fn label(&self) -> String {
        self.spec()
    }

    fn sit(&self, seating: &Seating<'_, N>) -> Result<Box<dyn Seated<N>>, ArenaError> {
        match self.start(seating) {
            Ok(session) => Ok(Box::new(session)),
            Err(error) => Err(ArenaError::CannotSit { label: self.spec(), cause: format!("{error:#}") }),
        }
    }
}

struct Process(Child);

impl Process {
    fn await_connection(&mut self, listener: &TcpListener) -> anyhow::Result<TcpStream> {
        listener.set_nonblocking(true)?;
        let deadline = Instant::now() + TIMEOUT;
        loop {
            match listener.accept() {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                other => return Ok(other?.0),
            }
            if let Some(status) = self.0.try_wait()? {
                bail!("it ended before connecting ({status})");
            }
            ensure!(Instant::now() < deadline, "it did not connect within {TIMEOUT:?}");
            std::thread::sleep(Duration::from_millis(5));
        }
    }
}

impl Drop for Process {
    /// A bot gets a second to leave by itself, in case it has something to save.
    fn drop(&mut self) {
        let deadline = Instant::now() + Duration::from_secs(1);
        while matches!(self.0.try_wait(), Ok(None)) && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(2));
        }
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Session {
    label: String,
    seat: Seat,
    link: BufReader<TcpStream>,
    /// How much of the log the bot has had.
    sent: usize,
    /// The link failed, so the lockstep cannot be trusted any more.
    lost: bool,
    /// Last, so that the link closes first.
    _process: Process,
}

impl Session {
    fn exchange(&mut self, mut line: String) -> anyhow::Result<String> {
        line.push('\n');
        self.link.get_mut().write_all(line.as_bytes())?;
        line.clear();
        self.link.by_ref().take(mjsonp::MAX_LINE as u64).read_line(&mut line).context("no reply")?;
        ensure!(!line.is_empty(), "it hung up");
        ensure!(line.len() < mjsonp::MAX_LINE, "a reply is longer than {} bytes", mjsonp::MAX_LINE);
        Ok(line)
    }

    fn tell<const N: usize>(
        &mut self,
        event: &Event<N>,
        decision: Option<&SeatView<N>>,
    ) -> anyhow::Result<String> {
        self.exchange(serde_json::to_string(&Line::new(event, self.seat, decision))?)
    }

    /// Sends what the bot has not had yet, and returns its reply to the last event.
    fn catch_up<const N: usize>(
        &mut self,
        log: &[engine::Event<N>],
        decision: Option<&SeatView<N>>,
    ) -> anyhow::Result<String> {
        let (last, earlier) =
            log[self.sent..].split_last().ok_or_else(|| anyhow!("there is no event to answer"))?;
        self.sent = log.len();
        for event in earlier {
            self.tell(&Event::from(event), None)?;
        }
        self.tell(&last.into(), decision)
    }
}

impl<const N: usize> Seated<N> for Session {
    fn decide(&mut self, log: &[engine::Event<N>], decision: &Decision<'_, N>) -> Option<Action> {
        if self.lost {
            return None;
        }
        let reply = self.catch_up(log, Some(decision.view));
        self.lost = reply.is_err();
        let action = reply.and_then(|reply| {
            Ok(serde_json::from_str::<Move>(&reply)?.resolve(decision.view, decision.legal)?)
        });
        let scope = if self.lost { "the rest of the game is played" } else { "a move is made" };
        action
            .inspect_err(|error| eprintln!("WARNING: {scope} for {}: {:?}", self.label, format!("{error:#}")))
            .ok()
    }

    fn finish(&mut self, log: &[engine::Event<N>]) {
        if !self.lost {
            // Most bots hang up on `end_game` instead of answering.
            let _ = self.catch_up(log, None);
        }
    }
}
