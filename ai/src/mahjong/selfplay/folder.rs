//! The folder that a rebuild writes to.

use std::path::Path;
use std::{fs, io};

use super::RebuildError;
use super::progress::Point;
use super::trainer::Trainer;
use crate::learning::{ModelKind, Weights};
use crate::mahjong::shipped;

const CHECKPOINT: &str = "checkpoint";
const MAGIC: &[u8] = b"yomi checkpoint 2\0";
const CURVE: &str = "curve.csv";
const CURVE_HEADER: &str = "games,match_games,lead,margin,lead_without_luck,margin_without_luck\n";

pub(super) struct Folder<'a, const N: usize>(&'a Path);

impl<const N: usize> Folder<'_, N> {
    pub fn open(path: &Path) -> io::Result<Folder<'_, N>> {
        fs::create_dir_all(path).map(|()| Folder(path))
    }

    pub fn checkpoint(&self) -> io::Result<Option<Trainer>> {
        let bytes = match fs::read(self.0.join(CHECKPOINT)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            bytes => bytes?,
        };
        let trainer = bytes.strip_prefix(MAGIC).and_then(|body| postcard::from_bytes(body).ok());
        let unusable = "its checkpoint is damaged, or is of an earlier design of the network; \
                        choose another folder, or delete it to start again";
        trainer.filter(Trainer::is_valid).map(Some).ok_or_else(|| io::Error::other(unusable))
    }

    pub fn save_checkpoint(&self, trainer: &Trainer) -> io::Result<()> {
        let [network, critic] =
            [shipped!(N, "yomi").0, shipped!(N, "yomi-critic").0].map(|name| format!("{name}.bin"));
        self.write(&network, &postcard::to_allocvec(&trainer.network).map_err(io::Error::other)?)?;
        self.write(&critic, &postcard::to_allocvec(&trainer.critic).map_err(io::Error::other)?)?;
        self.write(CHECKPOINT, &postcard::to_extend(trainer, MAGIC.to_vec()).map_err(io::Error::other)?)
    }

    pub fn add_to_curve(&self, point: &Point) -> io::Result<()> {
        let curve = fs::read_to_string(self.0.join(CURVE)).unwrap_or_else(|_| CURVE_HEADER.to_owned());
        let [lead, steadied] = [point.lead, point.steadied_lead]
            .map(|lead| format!("{:.3},{:.3}", lead.mean, lead.ci95.unwrap_or(f64::NAN)));
        let line = format!("{},{},{lead},{steadied}\n", point.trained_games, point.match_games);
        self.write(CURVE, (curve + &line).as_bytes())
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
