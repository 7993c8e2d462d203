//! Reading and verifying records, from paths or from memory.

use std::path::Path;

use rayon::prelude::*;
use yomi_engine::riichi::Preset;

use super::files::{self, Files, Unpacked};
use super::problem::Flaw;
use super::transcript::Transcript;
use super::{AnyRecord, Departure, Problem, Record, Refused, psq, settings, text, transcript};

const BATCH_FILES: usize = 64;
const BATCH_BYTES: usize = 8 << 20;

/// A game that the engine has replayed from start to end.
#[derive(Clone, Debug)]
pub struct Verified<R = Record> {
    /// The path, with the entry of an archive, and `#2` for the second game of several in a file.
    pub file: String,
    pub record: R,
    pub departure: Option<Departure>,
}

type Verdicts<R> = Vec<Result<Verified<R>, Refused>>;

/// The games under some paths, in the order of their files' names. It works on all cores, a batch
/// at a time, so memory does not grow with the number of files.
pub struct Reader<R = Record> {
    files: Files,
    preset: Option<Preset>,
    verify: fn(Unpacked, Option<Preset>) -> Verdicts<R>,
    ready: std::vec::IntoIter<Result<Verified<R>, Refused>>,
}

impl Reader {
    /// Reads riichi games. With no preset, the rules are worked out from each game that does not state them.
    pub fn new(paths: &[impl AsRef<Path>], preset: Option<Preset>) -> Reader {
        Reader { files: Files::new(paths), preset, verify: verify_riichi, ready: Vec::new().into_iter() }
    }
}

impl Reader<AnyRecord> {
    /// Reads games of both kinds. The preset is for those of riichi.
    pub fn any(paths: &[impl AsRef<Path>], preset: Option<Preset>) -> Reader<AnyRecord> {
        Reader { files: Files::new(paths), preset, verify, ready: Vec::new().into_iter() }
    }
}

impl<R> Reader<R> {
    /// How many files have been read, and of how many. The second grows as archives are opened.
    pub fn progress(&self) -> (usize, usize) {
        self.files.progress()
    }
}

impl<R: Send> Iterator for Reader<R> {
    type Item = Result<Verified<R>, Refused>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.len() == 0 {
            let (mut batch, mut size) = (Vec::new(), 0);
            while batch.len() < BATCH_FILES
                && size < BATCH_BYTES
                && let Some(file) = self.files.next()
            {
                size += file.bytes.as_ref().map_or(0, Vec::len);
                batch.push(file);
            }
            let (preset, verify) = (self.preset, self.verify);
            let games: Vec<_> = batch.into_par_iter().flat_map_iter(|file| verify(file, preset)).collect();
            self.ready = games.into_iter();
        }
        self.ready.next()
    }
}

/// The games in one file's content, which may be gzipped. There is always at least one result.
pub fn read(name: &str, bytes: Vec<u8>, preset: Option<Preset>) -> Vec<Result<Verified, Refused>> {
    verify_riichi(Unpacked { name: name.to_owned(), bytes: files::unpack(bytes) }, preset)
}

/// As [`read`], for games of both kinds.
pub fn read_any(
    name: &str,
    bytes: Vec<u8>,
    preset: Option<Preset>,
) -> Vec<Result<Verified<AnyRecord>, Refused>> {
    verify(Unpacked { name: name.to_owned(), bytes: files::unpack(bytes) }, preset)
}

fn verify_riichi(file: Unpacked, preset: Option<Preset>) -> Vec<Result<Verified, Refused>> {
    let riichi = |Verified { file, record, departure }| match record {
        AnyRecord::Riichi(record) => Ok(Verified { file, record, departure }),
        AnyRecord::Gomoku(_) => {
            Err(Refused::new(file, Problem::OtherGame { found: "gomoku", wanted: "riichi" }))
        }
    };
    verify(file, preset).into_iter().map(|game| game.and_then(riichi)).collect()
}

fn verify(
    Unpacked { name, bytes }: Unpacked,
    preset: Option<Preset>,
) -> Vec<Result<Verified<AnyRecord>, Refused>> {
    let games = bytes.and_then(|bytes| {
        let text = text::decode(&bytes)?;
        if !psq::is_psq(text.as_bytes()) {
            return Ok(verify_each(&name, transcript::parse(&text)?, preset));
        }
        let record = AnyRecord::Gomoku(psq::read(&text)?);
        Ok(vec![Ok(Verified { file: name.clone(), record, departure: None })])
    });
    games.unwrap_or_else(|problem| vec![Err(Refused::new(name, problem))])
}

fn verify_each(
    name: &str,
    games: Vec<Result<Transcript, Flaw>>,
    preset: Option<Preset>,
) -> Vec<Result<Verified<AnyRecord>, Refused>> {
    let several = games.len() > 1;
    let numbered = games.into_iter().zip(1..).map(|(game, number)| {
        let file = if several { format!("{name}#{number}") } else { name.to_owned() };
        match game.and_then(|game| settings::settle(&game, preset)) {
            Ok((record, departure)) => Ok(Verified { file, record: AnyRecord::Riichi(record), departure }),
            Err(flaw) => Err(Refused::new(file, flaw)),
        }
    });
    numbered.collect()
}
