//! The folder that a rebuild writes to.

use std::path::Path;
use std::{fs, io};

use super::{Checkpoint, RebuildError};
use crate::learning::{ModelKind, Weights};

const CHECKPOINT: &str = "checkpoint";

pub(super) struct Folder<'a>(&'a Path);

impl Folder<'_> {
    pub fn open(path: &Path) -> io::Result<Folder<'_>> {
        fs::create_dir_all(path).map(|()| Folder(path))
    }

    pub fn checkpoint(&self) -> io::Result<Option<Checkpoint>> {
        match fs::read(self.0.join(CHECKPOINT)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            bytes => postcard::from_bytes(&bytes?)
                .map(Some)
                .map_err(|_| io::Error::other("its checkpoint is damaged; delete it to start again")),
        }
    }

    pub fn save_checkpoint(&self, state: &Checkpoint) -> io::Result<()> {
        self.write("yomi.bin", &postcard::to_allocvec(&state.average).map_err(io::Error::other)?)?;
        self.write(CHECKPOINT, &postcard::to_allocvec(state).map_err(io::Error::other)?)
    }

    pub fn weights(&self, kind: &'static ModelKind) -> Result<Weights, RebuildError> {
        Ok(kind.read(&fs::read(self.0.join(format!("{}.bin", kind.name)))?)?)
    }

    pub fn save(&self, weights: &Weights) -> io::Result<()> {
        self.write(&format!("{}.bin", weights.kind().name), &weights.to_bytes())
    }

    /// By renaming, so that a kill leaves the old file or the new one and never half of one.
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let draft = self.0.join(format!("{name}.part"));
        fs::write(&draft, bytes)?;
        fs::rename(draft, self.0.join(name))
    }
}
