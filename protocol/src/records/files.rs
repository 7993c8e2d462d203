//! From paths to the bytes of each file, through folders, gzip and zip.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::Problem;
use super::problem::printable;

const MAX_FILE: u64 = 16 << 20;
const FILE_LIMIT: &str = "16 MiB a file, once unpacked";
const MAX_ARCHIVE: u64 = 1 << 30;
const MAX_ENTRIES: usize = 200_000;
/// Records pack to a tenth or so, and to a hundredth if indented and in UTF-16.
const MAX_RATIO: u64 = 250;
const ZIP: &[u8] = b"PK";

pub(super) struct Unpacked {
    pub name: String,
    pub bytes: Result<Vec<u8>, Problem>,
}

/// Every file under some paths, a folder's and an archive's in the order of their names.
pub(super) struct Files {
    paths: std::vec::IntoIter<(PathBuf, Option<Problem>)>,
    archive: Option<Archive>,
    total: usize,
}

impl Files {
    pub fn new(paths: &[impl AsRef<Path>]) -> Files {
        let mut found = Vec::new();
        for path in paths.iter().map(AsRef::as_ref) {
            let before = found.len();
            if path.is_dir() {
                list_folder(path, &mut found);
            } else {
                found.push((path.to_owned(), None));
            }
            if found.len() == before {
                found.push((path.to_owned(), Some(Problem::NoFiles)));
            }
        }
        Files { total: found.len(), paths: found.into_iter(), archive: None }
    }

    /// How many files have been opened, and how many are known of. An archive adds its own when reached.
    pub fn progress(&self) -> (usize, usize) {
        let left = self.paths.len() + self.archive.as_ref().map_or(0, |archive| archive.entries.len());
        (self.total - left, self.total)
    }

    /// The file's bytes, or `None` if it is an archive, whose entries then come next.
    fn open(&mut self, path: &Path, name: &str) -> Result<Option<Vec<u8>>, Problem> {
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        (&file).take(ZIP.len() as u64).read_to_end(&mut bytes)?;
        if bytes == ZIP {
            let archive = Archive::open(file, name)?;
            self.total += archive.entries.len();
            self.archive = Some(archive);
            return Ok(None);
        }
        (&file).take(MAX_FILE).read_to_end(&mut bytes)?;
        unpack(bytes).map(Some)
    }
}

impl Iterator for Files {
    type Item = Unpacked;

    fn next(&mut self) -> Option<Unpacked> {
        loop {
            if let Some(entry) = self.archive.as_mut().and_then(Archive::next_entry) {
                return Some(entry);
            }
            let (path, problem) = self.paths.next()?;
            let name = printable(&path.to_string_lossy());
            if let Some(bytes) = problem.map_or_else(|| self.open(&path, &name), Err).transpose() {
                return Some(Unpacked { name, bytes });
            }
        }
    }
}

/// Links to folders are not followed, so the walk cannot loop.
fn list_folder(folder: &Path, found: &mut Vec<(PathBuf, Option<Problem>)>) {
    let mut entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(error) => return found.push((folder.to_owned(), Some(error.into()))),
    };
    entries.retain(|entry| !is_clutter(&entry.file_name().to_string_lossy()));
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            list_folder(&path, found);
        } else if path.is_file() || !path.exists() {
            found.push((path, None));
        }
    }
}

/// What desktops leave in folders.
fn is_clutter(name: &str) -> bool {
    (name.starts_with('.') && !matches!(name, "." | ".."))
        || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
}

struct Archive {
    name: String,
    zip: ZipArchive<BufReader<File>>,
    entries: std::vec::IntoIter<(String, usize)>,
    /// How many more bytes it may unpack to. The sizes that it declares are not trusted.
    allowance: u64,
}

impl Archive {
    fn open(file: File, name: &str) -> Result<Archive, Problem> {
        let size = file.metadata()?.len();
        if size > MAX_ARCHIVE {
            return Err(Problem::TooLarge("1 GiB an archive"));
        }
        let zip = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
        if zip.len() > MAX_ENTRIES {
            return Err(Problem::TooLarge("200,000 files an archive"));
        }
        let mut entries = Vec::new();
        for (index, entry) in zip.file_names().enumerate() {
            let entry = entry.map_err(damaged)?;
            if !entry.ends_with('/') && !entry.split('/').any(is_clutter) {
                entries.push((printable(&entry), index));
            }
        }
        if entries.is_empty() {
            return Err(Problem::NoFiles);
        }
        entries.sort_unstable();
        Ok(Archive { name: name.to_owned(), zip, entries: entries.into_iter(), allowance: size * MAX_RATIO })
    }

    fn next_entry(&mut self) -> Option<Unpacked> {
        let (entry, index) = self.entries.next()?;
        let bytes = self.read(index);
        if self.allowance == 0 {
            self.entries = Vec::new().into_iter();
            return Some(Unpacked { name: self.name.clone(), bytes: Err(Problem::Bomb) });
        }
        Some(Unpacked { name: format!("{}/{entry}", self.name), bytes })
    }

    fn read(&mut self, index: usize) -> Result<Vec<u8>, Problem> {
        let bytes = inflate(self.zip.by_index(index).map_err(damaged)?, &mut self.allowance)?;
        unpack_within(bytes, &mut self.allowance)
    }
}

/// A file's content, out of its gzip wrapping if it has one.
pub(super) fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, Problem> {
    let mut allowance = bytes.len() as u64 * MAX_RATIO;
    unpack_within(bytes, &mut allowance)
}

fn unpack_within(mut bytes: Vec<u8>, allowance: &mut u64) -> Result<Vec<u8>, Problem> {
    const GZIP: &[u8] = b"\x1f\x8b";
    if bytes.len() as u64 > MAX_FILE {
        return Err(Problem::TooLarge(FILE_LIMIT));
    }
    if bytes.starts_with(GZIP) {
        bytes = inflate(MultiGzDecoder::new(&bytes[..]), allowance)?;
    }
    let packings: [(usize, &[u8], &str); 7] = [
        (0, GZIP, "an archive within an archive"),
        (0, ZIP, "an archive within an archive"),
        (257, b"ustar\0", "a tar archive"),
        (257, b"ustar  \0", "a tar archive"),
        (0, b"\xfd7zXZ", "an xz archive"),
        (0, b"7z\xbc\xaf", "a 7z archive"),
        (0, b"Rar!", "a RAR archive"),
    ];
    match packings.iter().find(|(at, magic, _)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(magic)))
    {
        Some((_, _, packing)) => Err(Problem::Packed(packing)),
        None => Ok(bytes),
    }
}

fn inflate(packed: impl Read, allowance: &mut u64) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let outcome = packed.take((MAX_FILE + 1).min(*allowance)).read_to_end(&mut bytes);
    *allowance -= bytes.len() as u64;
    match outcome.map_err(damaged)? as u64 {
        _ if *allowance == 0 => Err(Problem::Bomb),
        ..=MAX_FILE => Ok(bytes),
        _ => Err(Problem::TooLarge(FILE_LIMIT)),
    }
}

fn damaged(error: impl ToString) -> Problem {
    Problem::Archive(error.to_string())
}
