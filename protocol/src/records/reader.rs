//! Reading and verifying records, from paths or from memory.

use std::path::Path;

use rayon::prelude::*;
use yomi_engine::riichi::Preset;

use super::files::{self, Files, Unpacked};
use super::{Departure, Record, Refused, settings, text, transcript};

const BATCH_FILES: usize = 64;
const BATCH_BYTES: usize = 8 << 20;

/// A game that the engine has replayed from start to end.
#[derive(Clone, Debug)]
pub struct Verified {
    /// The path, with the entry of an archive, and `#2` for the second game of several in a file.
    pub file: String,
    pub record: Record,
    pub departure: Option<Departure>,
}

/// The games under some paths, in the order of their files' names. It works on all cores, a batch
/// at a time, so memory does not grow with the number of files.
pub struct Reader {
    files: Files,
    preset: Option<Preset>,
    ready: std::vec::IntoIter<Result<Verified, Refused>>,
}

impl Reader {
    /// With no preset, the rules are worked out from each game that does not state them.
    pub fn new(paths: &[impl AsRef<Path>], preset: Option<Preset>) -> Reader {
        Reader { files: Files::new(paths), preset, ready: Vec::new().into_iter() }
    }

    /// How many files have been read, and of how many. The second grows as archives are opened.
    pub fn progress(&self) -> (usize, usize) {
        self.files.progress()
    }
}

impl Iterator for Reader {
    type Item = Result<Verified, Refused>;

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
            let preset = self.preset;
            let games: Vec<_> = batch.into_par_iter().flat_map_iter(|file| verify(file, preset)).collect();
            self.ready = games.into_iter();
        }
        self.ready.next()
    }
}

/// The games in one file's content, which may be gzipped. There is always at least one result.
pub fn read(name: &str, bytes: Vec<u8>, preset: Option<Preset>) -> Vec<Result<Verified, Refused>> {
    verify(Unpacked { name: name.to_owned(), bytes: files::unpack(bytes) }, preset)
}

fn verify(Unpacked { name, bytes }: Unpacked, preset: Option<Preset>) -> Vec<Result<Verified, Refused>> {
    let games = match bytes.and_then(|bytes| transcript::parse(&text::decode(&bytes)?)) {
        Ok(games) => games,
        Err(problem) => return vec![Err(Refused::new(name, problem))],
    };
    let several = games.len() > 1;
    let numbered = games.into_iter().zip(1..).map(|(game, number)| {
        let file = if several { format!("{name}#{number}") } else { name.clone() };
        match game.and_then(|game| settings::settle(&game, preset)) {
            Ok((record, departure)) => Ok(Verified { file, record, departure }),
            Err(flaw) => Err(Refused::new(file, flaw)),
        }
    });
    numbered.collect()
}
