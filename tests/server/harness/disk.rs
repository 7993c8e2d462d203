//! A small disk, to be filled.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

pub struct Disk(TempDir);

impl Disk {
    /// Needs root.
    pub fn of(bytes: u64) -> Disk {
        let (disk, size) = (Disk(TempDir::new().unwrap()), format!("size={bytes}"));
        let mount =
            Command::new("mount").args(["-t", "tmpfs", "-o", &size, "tmpfs"]).arg(disk.path()).status();
        assert!(mount.unwrap().success());
        disk
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

impl Drop for Disk {
    fn drop(&mut self) {
        let _ = Command::new("umount").arg("--lazy").arg(self.path()).status();
    }
}
