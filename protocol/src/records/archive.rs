//! Gzip, zip and tar. The sizes that they declare are not trusted.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::Problem;
use super::problem::printable;

pub(super) const MAX_FILE: u64 = 16 << 20;
const FILE_LIMIT: &str = "16 MiB a file, once unpacked";
const MAX_ARCHIVE: u64 = 1 << 30;
const ARCHIVE_LIMIT: &str = "1 GiB an archive";
const MAX_ENTRIES: usize = 200_000;
const ENTRY_LIMIT: &str = "200,000 files an archive";
/// Records pack to a tenth or so, and to a hundredth if indented and in UTF-16.
const MAX_RATIO: u64 = 250;
const ZIP: &[u8] = b"PK";
const GZIP: &[u8] = b"\x1f\x8b";
const TAR_BLOCK: u64 = 512;

pub(super) struct Unpacked {
    pub name: String,
    pub bytes: Result<Vec<u8>, Problem>,
}

/// The files of a zip or a tar, in the order of their names.
pub(super) struct Archive {
    name: String,
    container: Container,
    entries: std::vec::IntoIter<Entry>,
    /// How many more bytes it may unpack to.
    allowance: u64,
    /// Reported after the last entry.
    warning: Option<Problem>,
}

/// A name, and an index into the container.
type Entry = (String, usize);

enum Container {
    Zip(ZipArchive<BufReader<File>>),
    /// With the offset and size of each file.
    Tar(File, Vec<(u64, u64)>),
}

impl Archive {
    /// `None` unless `start`, the file's first bytes, is that of an archive.
    pub fn open(file: File, start: &[u8], name: &str) -> Result<Option<Archive>, Problem> {
        let is_packed_tar = start.starts_with(GZIP) && {
            let mut header = Vec::new();
            MultiGzDecoder::new(start).take(TAR_BLOCK).read_to_end(&mut header).is_ok() && is_tar(&header)
        };
        if !start.starts_with(ZIP) && !is_tar(start) && !is_packed_tar {
            return Ok(None);
        }
        let size = file.metadata()?.len();
        if size > MAX_ARCHIVE {
            return Err(Problem::TooLarge(ARCHIVE_LIMIT));
        }
        (&file).rewind()?;
        let allowance = size * MAX_RATIO;
        let (container, names) = match (is_packed_tar, is_tar(start)) {
            (true, _) => list_tar(gunzip_to_disk(file, allowance)?)?,
            (_, true) => list_tar(file)?,
            _ => list_zip(file)?,
        };
        // Windows tools may separate folders with a backslash.
        let wanted =
            |(name, _): &Entry| !name.ends_with(['/', '\\']) && !name.split(['/', '\\']).any(is_clutter);
        let entries = names.into_iter().zip(0..).filter(wanted);
        let mut entries: Vec<Entry> = entries.map(|(name, index)| (printable(&name), index)).collect();
        if entries.is_empty() {
            return Err(Problem::NoFiles);
        }
        entries.sort_unstable();
        let warning = matches!(&container, Container::Zip(zip) if zip.has_duplicate_names()).then(|| {
            let message = "several entries have the same name, and only the last of each was read: give them different names";
            Problem::Malformed(message.to_owned())
        });
        Ok(Some(Archive {
            name: name.to_owned(),
            container,
            entries: entries.into_iter(),
            allowance,
            warning,
        }))
    }

    pub fn entries_left(&self) -> usize {
        self.entries.len()
    }

    pub fn next_entry(&mut self) -> Option<Unpacked> {
        let Some((entry, index)) = self.entries.next() else {
            return Some(Unpacked { bytes: Err(self.warning.take()?), name: self.name.clone() });
        };
        let bytes = self.read(index);
        if self.allowance == 0 {
            self.entries = Vec::new().into_iter();
            return Some(Unpacked { name: self.name.clone(), bytes: Err(Problem::Bomb) });
        }
        Some(Unpacked { name: format!("{}/{entry}", self.name), bytes })
    }

    fn read(&mut self, index: usize) -> Result<Vec<u8>, Problem> {
        let bytes = match &mut self.container {
            Container::Zip(zip) => read_within(zip.by_index(index).map_err(damaged)?, &mut self.allowance)?,
            Container::Tar(file, places) => {
                let (offset, size) = places[index];
                file.seek(SeekFrom::Start(offset))?;
                read_within(file.take(size), &mut self.allowance)?
            }
        };
        unpack_within(bytes, &mut self.allowance)
    }
}

/// What desktops leave in folders.
pub(super) fn is_clutter(name: &str) -> bool {
    // Windows and Samba cannot keep the carriage return in the name of macOS's icon file.
    const NAMES: [&str; 8] = [
        "__MACOSX",
        "Icon\r",
        "Icon\u{f00d}",
        "Icon_",
        "Thumbs.db",
        "ehthumbs.db",
        "desktop.ini",
        "$RECYCLE.BIN",
    ];
    (name.starts_with('.') && !matches!(name, "." | ".."))
        || name.ends_with(":Zone.Identifier")
        || NAMES.iter().any(|clutter| name.eq_ignore_ascii_case(clutter))
}

fn is_tar(bytes: &[u8]) -> bool {
    bytes.get(257..).is_some_and(|magic| magic.starts_with(b"ustar\0") || magic.starts_with(b"ustar  \0"))
}

fn list_zip(file: File) -> Result<(Container, Vec<String>), Problem> {
    let zip = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
    if zip.len() > MAX_ENTRIES {
        return Err(Problem::TooLarge(ENTRY_LIMIT));
    }
    let names =
        zip.file_names().map(|name| name.map(String::from)).collect::<Result<_, _>>().map_err(damaged)?;
    Ok((Container::Zip(zip), names))
}

/// Links and devices are left out.
fn list_tar(file: File) -> Result<(Container, Vec<String>), Problem> {
    const MAX_PATH: usize = 1_024;
    let (mut names, mut places, length) = (Vec::new(), Vec::new(), file.metadata()?.len());
    for entry in tar::Archive::new(&file).entries_with_seek().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        if entry.raw_file_position().saturating_add(entry.size()) > length {
            return Err(damaged("it ends within a file"));
        }
        if entry.header().entry_type().is_file() {
            names.push(String::from_utf8_lossy(&entry.path_bytes()).chars().take(MAX_PATH).collect());
            places.push((entry.raw_file_position(), entry.size()));
        }
        if names.len() > MAX_ENTRIES {
            return Err(Problem::TooLarge(ENTRY_LIMIT));
        }
    }
    Ok((Container::Tar(file, places), names))
}

/// A tar has no index, so reading it in the order of its names takes a file that can seek.
fn gunzip_to_disk(packed: File, allowance: u64) -> Result<File, Problem> {
    let mut file = tempfile::tempfile()?;
    let mut content = MultiGzDecoder::new(BufReader::new(packed)).take(allowance.min(MAX_ARCHIVE + 1));
    let copied = io::copy(&mut content, &mut file).map_err(|error| match error.kind() {
        io::ErrorKind::StorageFull => Problem::Io(error),
        _ => damaged(error),
    })?;
    match copied {
        _ if copied == allowance => Err(Problem::Bomb),
        ..=MAX_ARCHIVE => Ok(file.rewind().map(|()| file)?),
        _ => Err(Problem::TooLarge(ARCHIVE_LIMIT)),
    }
}

/// A file's content, out of its gzip wrapping if it has one.
pub(super) fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, Problem> {
    let mut allowance = bytes.len() as u64 * MAX_RATIO;
    unpack_within(bytes, &mut allowance)
}

fn unpack_within(mut bytes: Vec<u8>, allowance: &mut u64) -> Result<Vec<u8>, Problem> {
    const PACKINGS: [(&[u8], &str); 7] = [
        (GZIP, "an archive within an archive"),
        (ZIP, "an archive within an archive"),
        (b"\xfd7zXZ", "an xz archive"),
        (b"BZh", "a bzip2 archive"),
        (b"\x28\xb5\x2f\xfd", "a zstd archive"),
        (b"7z\xbc\xaf", "a 7z archive"),
        (b"Rar!", "a RAR archive"),
    ];
    if bytes.len() as u64 > MAX_FILE {
        return Err(Problem::TooLarge(FILE_LIMIT));
    }
    if bytes.starts_with(GZIP) {
        bytes = read_within(MultiGzDecoder::new(&bytes[..]), allowance)?;
    }
    match PACKINGS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Some((_, packing)) => Err(Problem::Packed(packing)),
        None if is_tar(&bytes) => Err(Problem::Packed("an archive within an archive")),
        None => Ok(bytes),
    }
}

fn read_within(content: impl Read, allowance: &mut u64) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let outcome = content.take((MAX_FILE + 1).min(*allowance)).read_to_end(&mut bytes);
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
