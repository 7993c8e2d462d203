//! From paths to the bytes of each file, through folders and archives.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::Problem;
use super::archive::{self, Archive, MAX_FILE, Unpacked, is_clutter};
use super::problem::printable;

/// Enough of a file to tell whether it is an archive, even under gzip.
const START: u64 = 64 << 10;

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
        let left = self.paths.len() + self.archive.as_ref().map_or(0, Archive::entries_left);
        (self.total - left, self.total)
    }

    /// The file's bytes, or `None` if it is an archive, whose entries then come next.
    fn open(&mut self, path: &Path, name: &str) -> Result<Option<Vec<u8>>, Problem> {
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        (&file).take(START).read_to_end(&mut bytes)?;
        if let Some(archive) = Archive::open(file.try_clone()?, &bytes, name)? {
            self.total += archive.entries_left();
            self.archive = Some(archive);
            return Ok(None);
        }
        (&file).take(MAX_FILE).read_to_end(&mut bytes)?;
        archive::unpack(bytes).map(Some)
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
