//! Certificates for `localhost`, made by `openssl` as operators make them.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

const NEW_KEY: &str = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";

/// Each has a `NAME.crt`, a `NAME.key`, and both in `NAME.pem`.
///
/// | Name | What it is |
/// |---|---|
/// | `ca`, `other-ca` | Two CAs |
/// | `server`, `client` | Signed by `ca` |
/// | `v1` | Signed by `ca` as PostgreSQL's manual does it, which gives X.509 version 1 |
/// | `self` | Self-signed |
pub struct Certificates(TempDir);

impl Certificates {
    pub fn make() -> Certificates {
        let all = Certificates(TempDir::new().unwrap());
        fs::set_permissions(&all.0, fs::Permissions::from_mode(0o755)).unwrap();
        fs::write(all.path("names"), "subjectAltName=DNS:localhost").unwrap();
        for (name, subject) in [("ca", "ca"), ("other-ca", "other"), ("self", "localhost")] {
            let names = "-addext subjectAltName=DNS:localhost";
            all.openssl(&format!(
                "req -x509 {NEW_KEY} -subj /CN={subject} {names} -keyout {name}.key -out {name}.crt"
            ));
        }
        for (name, subject, extensions) in [
            ("server", "localhost", "-extfile names"),
            ("client", "yomi", "-extfile names"),
            ("v1", "localhost", ""),
        ] {
            all.openssl(&format!("req {NEW_KEY} -subj /CN={subject} -keyout {name}.key -out request"));
            all.openssl(&format!(
                "x509 -req -in request -CA ca.crt -CAkey ca.key {extensions} -out {name}.crt"
            ));
        }
        for name in ["server", "client", "v1", "self"] {
            let [certificate, key] =
                ["crt", "key"].map(|kind| fs::read(all.path(&format!("{name}.{kind}"))).unwrap());
            fs::write(all.path(&format!("{name}.pem")), [certificate, key].concat()).unwrap();
        }
        all
    }

    pub fn path(&self, file: &str) -> String {
        self.0.path().join(file).display().to_string()
    }

    fn openssl(&self, words: &str) {
        let output =
            Command::new("openssl").args(words.split_whitespace()).current_dir(&self.0).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
