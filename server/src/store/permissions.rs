//! A SQLite database holds password hashes and the walls of games in progress, so it is its owner's alone.

use std::io;

/// To be called before SQLite opens the file, since it gives its log the mode that the file has.
/// A file that all may read is closed to them. One that was opened to a group only is left so.
#[cfg(unix)]
pub(super) fn keep_private(sqlite_url: &str) -> io::Result<()> {
    use std::fs::{self, File, Permissions};
    use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};

    const OWNER: u32 = 0o600;
    const OTHERS: u32 = 0o007;

    let options: sqlx::sqlite::SqliteConnectOptions = sqlite_url.parse().map_err(io::Error::other)?;
    let database = options.get_filename();
    // Closing a descriptor of a file drops the whole process's locks on it, so an existing one is never opened.
    if !database.exists() {
        File::options().append(true).create(true).mode(OWNER).open(database)?;
    }
    for suffix in ["", "-wal", "-shm"] {
        let mut file = database.as_os_str().to_owned();
        file.push(suffix);
        if fs::metadata(&file).is_ok_and(|about| about.is_file() && about.permissions().mode() & OTHERS != 0)
        {
            match fs::set_permissions(&file, Permissions::from_mode(OWNER)) {
                Ok(()) => tracing::info!(?file, "other users can no longer read this file"),
                Err(error) => tracing::warn!(?file, %error, "other users can read this file"),
            }
        }
    }
    Ok(())
}

/// Elsewhere a file takes the rights of its folder.
#[cfg(not(unix))]
pub(super) fn keep_private(_: &str) -> io::Result<()> {
    Ok(())
}
