//! Reading and verifying records, from paths or from memory.

use std::path::Path;

use rayon::prelude::*;
use yomi_engine::riichi::Preset;

use super::archive::Unpacked;
use super::files::Files;
use super::problem::GameError;
use super::transcript::Transcript;
use super::{
    AnyRecord, Departure, Problem, Record, Refused, TextEncoding, archive, psq, settings, text, transcript,
};

const BATCH_FILES: usize = 64;
const BATCH_BYTES: usize = 8 << 20;

/// How to read records. By default only whole games pass, and rules and encodings are worked out.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The base of the rules of riichi games that do not state theirs.
    pub preset: Option<Preset>,
    /// For files that are not Unicode.
    pub encoding: Option<TextEncoding>,
    /// Whether single hands and unfinished games of riichi pass too. They have no [`Record::standings`].
    pub partial_games: bool,
}

impl ReadOptions {
    /// The default options, with a preset if there is one.
    pub fn new(preset: Option<Preset>) -> ReadOptions {
        ReadOptions { preset, ..ReadOptions::default() }
    }

    /// Sets [`ReadOptions::encoding`].
    pub fn with_encoding(self, encoding: Option<TextEncoding>) -> ReadOptions {
        ReadOptions { encoding, ..self }
    }

    /// Sets [`ReadOptions::partial_games`].
    pub fn with_partial_games(self) -> ReadOptions {
        ReadOptions { partial_games: true, ..self }
    }
}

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
    options: ReadOptions,
    verify: fn(Unpacked, ReadOptions) -> Verdicts<R>,
    ready: std::vec::IntoIter<Result<Verified<R>, Refused>>,
}

impl Reader {
    /// Reads riichi games. With no preset, the rules are worked out from each game that does not state them.
    pub fn new(paths: &[impl AsRef<Path>], preset: Option<Preset>) -> Reader {
        let options = ReadOptions::new(preset);
        Reader { files: Files::new(paths), options, verify: verify_riichi, ready: Vec::new().into_iter() }
    }
}

impl Reader<AnyRecord> {
    /// Reads games of every kind. The preset is for those of riichi.
    pub fn any(paths: &[impl AsRef<Path>], preset: Option<Preset>) -> Reader<AnyRecord> {
        Reader::with_options(paths, ReadOptions::new(preset))
    }

    /// As [`Reader::any`], with more options than the preset.
    pub fn with_options(paths: &[impl AsRef<Path>], options: ReadOptions) -> Reader<AnyRecord> {
        Reader { files: Files::new(paths), options, verify, ready: Vec::new().into_iter() }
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
            let (options, verify) = (self.options, self.verify);
            let games: Vec<_> = batch.into_par_iter().flat_map_iter(|file| verify(file, options)).collect();
            self.ready = games.into_iter();
        }
        self.ready.next()
    }
}

/// The games in one file's content, which may be gzipped. There is always at least one result.
pub fn read(name: &str, bytes: Vec<u8>, preset: Option<Preset>) -> Vec<Result<Verified, Refused>> {
    verify_riichi(Unpacked { name: name.to_owned(), bytes: archive::unpack(bytes) }, ReadOptions::new(preset))
}

/// As [`read`], for games of every kind.
pub fn read_any(
    name: &str,
    bytes: Vec<u8>,
    preset: Option<Preset>,
) -> Vec<Result<Verified<AnyRecord>, Refused>> {
    read_with(name, bytes, ReadOptions::new(preset))
}

/// As [`read_any`], with more options than the preset.
pub fn read_with(
    name: &str,
    bytes: Vec<u8>,
    options: ReadOptions,
) -> Vec<Result<Verified<AnyRecord>, Refused>> {
    verify(Unpacked { name: name.to_owned(), bytes: archive::unpack(bytes) }, options)
}

fn verify_riichi(file: Unpacked, options: ReadOptions) -> Vec<Result<Verified, Refused>> {
    let riichi = |Verified { file, record, departure }| match record {
        AnyRecord::Riichi(record) => Ok(Verified { file, record, departure }),
        AnyRecord::Sanma(_) => Err(Refused::new(file, Problem::ThreePlayers)),
        AnyRecord::Gomoku(_) => {
            Err(Refused::new(file, Problem::OtherGame { found: "gomoku", wanted: "riichi" }))
        }
    };
    verify(file, options).into_iter().map(|game| game.and_then(riichi)).collect()
}

fn verify(Unpacked { name, bytes }: Unpacked, options: ReadOptions) -> Verdicts<AnyRecord> {
    let games = bytes.and_then(|bytes| replay_all(&text::decode(&bytes, options.encoding)?, options));
    let games = games.unwrap_or_else(|problem| vec![Err(problem.into())]);
    let several = games.len() > 1;
    let numbered = games.into_iter().zip(1..).map(|(game, number)| {
        let file = if several { format!("{name}#{number}") } else { name.clone() };
        match game {
            Ok((record, departure)) => Ok(Verified { file, record, departure }),
            Err(error) => Err(Refused::new(file, error)),
        }
    });
    numbered.collect()
}

type Replayed = Result<(AnyRecord, Option<Departure>), GameError>;

/// A record that was copied from a chat comes inside Markdown's code fence.
fn without_fence(text: &str) -> &str {
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    fenced.map_or(text, |inside| {
        inside.trim_start_matches(|letter: char| letter.is_ascii_lowercase()).trim_start()
    })
}

fn replay_all(text: &str, options: ReadOptions) -> Result<Vec<Replayed>, Problem> {
    let text = without_fence(text);
    Ok(if psq::is_psq(text) {
        psq::read(text)?.into_iter().map(|game| Ok((AnyRecord::Gomoku(game?), None))).collect()
    } else {
        let replay = |game: Transcript| match game.is_of_three() {
            true => settings::replay(game.for_three(), options)
                .map(|(record, rules)| (AnyRecord::Sanma(record), rules)),
            false => {
                settings::replay(game, options).map(|(record, rules)| (AnyRecord::Riichi(record), rules))
            }
        };
        transcript::parse(text)?.into_iter().map(|game| replay(game?)).collect()
    })
}
