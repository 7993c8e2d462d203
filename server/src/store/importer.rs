//! Deciding what an import adds to the history, and what it replaces.

use yomi_protocol::api::GameKind;

use super::corrections::{Misread, recount_imports};
use super::imports::Import;
use super::{Store, StoreError};

/// Adds games to the history, unless their play is there already.
pub struct Importer<'a>(pub(crate) &'a Store);

/// What became of a batch of records. The rest were stored already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportCounts {
    pub added: usize,
    /// Those that replaced a game that the first release had misread.
    pub corrected: usize,
}

impl Importer<'_> {
    /// Stores the games whose fingerprints are new, in one transaction.
    pub(crate) async fn insert(&self, imports: &[Import]) -> Result<ImportCounts, StoreError> {
        let mut db = self.0.writer.begin().await?;
        let (mut added, mut corrected) = (0, Vec::new());
        for import in imports {
            let known =
                sqlx::query("SELECT 1 FROM fingerprints WHERE fingerprint = $1").bind(&import.fingerprint);
            let is_known = known.fetch_optional(&mut *db).await?.is_some();
            if let Some(misread) = Misread::find(&mut db, import, is_known).await? {
                misread.replace(&mut db, import).await?;
                corrected.push(import.game.kind);
            } else if !is_known {
                import.insert(&mut db).await?;
                added += 1;
            }
        }
        for kind in GameKind::all().iter().copied().filter(|kind| corrected.contains(kind)) {
            recount_imports(&mut db, kind).await?;
        }
        db.commit().await?;
        Ok(ImportCounts { added, corrected: corrected.len() })
    }
}
