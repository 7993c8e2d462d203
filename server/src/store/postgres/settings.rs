//! What a `postgres://` URL and libpq's environment variables ask for. An option that bears on security is
//! honoured or refused, and any other that has no effect is warned of.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use percent_encoding::percent_decode_str;
use sqlx::ConnectOptions;
use sqlx::postgres::PgConnectOptions;
use url::Url;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);

/// sqlx reads these as libpq does, with their variables and `~/.pgpass`.
const READ_BY_SQLX: &[&str] = &["host", "port", "dbname", "user", "password", "application_name", "options"];

/// The variables that stand in for options which the URL leaves out.
const VARIABLES: &[(&str, &str)] = &[
    ("PGCHANNELBINDING", "channel_binding"),
    ("PGCONNECT_TIMEOUT", "connect_timeout"),
    ("PGGSSENCMODE", "gssencmode"),
    ("PGHOSTADDR", "hostaddr"),
    ("PGREQUIREAUTH", "require_auth"),
    ("PGREQUIREPEER", "requirepeer"),
    ("PGREQUIRESSL", "requiressl"),
    ("PGSERVICE", "service"),
    ("PGSSLCERT", "sslcert"),
    ("PGSSLCERTMODE", "sslcertmode"),
    ("PGSSLCRL", "sslcrl"),
    ("PGSSLCRLDIR", "sslcrldir"),
    ("PGSSLKEY", "sslkey"),
    ("PGSSLMINPROTOCOLVERSION", "ssl_min_protocol_version"),
    ("PGSSLMODE", "sslmode"),
    ("PGSSLROOTCERT", "sslrootcert"),
    ("PGTARGETSESSIONATTRS", "target_session_attrs"),
];

/// sqlx's own spellings, which the first release took.
const ALIASES: &[(&str, &str)] = &[
    ("ssl-ca", "sslrootcert"),
    ("ssl-cert", "sslcert"),
    ("ssl-key", "sslkey"),
    ("ssl-mode", "sslmode"),
    ("ssl-root-cert", "sslrootcert"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SslMode {
    Disable,
    Allow,
    Prefer,
    Require,
    VerifyCa,
    VerifyFull,
}

const SSL_MODES: &[(&str, SslMode)] = &[
    ("disable", SslMode::Disable),
    ("allow", SslMode::Allow),
    ("prefer", SslMode::Prefer),
    ("require", SslMode::Require),
    ("verify-ca", SslMode::VerifyCa),
    ("verify-full", SslMode::VerifyFull),
];

/// Who must have signed the server's certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Roots {
    Unchecked,
    System,
    File(PathBuf),
}

pub struct TlsSettings {
    pub mode: SslMode,
    pub roots: Roots,
    /// The client's certificate and its key.
    pub identity: Option<(PathBuf, PathBuf)>,
    pub allows_tls12: bool,
}

/// `target_session_attrs`: what the server must be, where that matters.
#[derive(Clone, Copy, Default)]
pub struct SessionKind {
    pub is_standby: Option<bool>,
    pub is_read_only: Option<bool>,
}

const SESSION_KINDS: &[(&str, SessionKind)] = &[
    ("any", SessionKind { is_standby: None, is_read_only: None }),
    ("prefer-standby", SessionKind { is_standby: None, is_read_only: None }),
    ("primary", SessionKind { is_standby: Some(false), is_read_only: None }),
    ("standby", SessionKind { is_standby: Some(true), is_read_only: None }),
    ("read-write", SessionKind { is_standby: None, is_read_only: Some(false) }),
    ("read-only", SessionKind { is_standby: None, is_read_only: Some(true) }),
];

pub struct Settings {
    /// Where to connect, and as whom.
    pub server: PgConnectOptions,
    pub host_address: Option<IpAddr>,
    pub tls: TlsSettings,
    pub session_kind: SessionKind,
    pub connect_timeout: Duration,
    pub statement_cache: Option<String>,
    /// The names of the options that have no effect.
    pub ignored: Vec<String>,
}

/// What libpq reads beside the URL.
#[derive(Default)]
pub struct Environment {
    options: Options,
    /// `~/.postgresql`
    folder: Option<PathBuf>,
}

impl Environment {
    pub fn of_process() -> Environment {
        let read = |(variable, name): &(&str, &str)| Some((name.to_string(), std::env::var(variable).ok()?));
        Environment {
            options: Options(VARIABLES.iter().filter_map(read).collect()),
            folder: std::env::home_dir().map(|home| home.join(".postgresql")),
        }
    }
}

/// The options that have yet to be dealt with.
#[derive(Default)]
struct Options(BTreeMap<String, String>);

impl Options {
    fn take(&mut self, name: &str) -> Option<String> {
        self.0.remove(name).filter(|value| !value.is_empty())
    }

    fn take_parsed<T: std::str::FromStr>(&mut self, name: &str, expected: &str) -> Result<Option<T>, String> {
        let parse = |value: String| value.parse().map_err(|_| format!("{name} must be {expected}"));
        self.take(name).map(parse).transpose()
    }

    fn take_choice<T: Copy>(&mut self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>, String> {
        let Some(value) = self.take(name) else { return Ok(None) };
        let chosen = choices.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(&value));
        let spellings = || Vec::from_iter(choices.iter().map(|(spelling, _)| *spelling)).join(", ");
        chosen
            .map(|(_, choice)| Some(*choice))
            .ok_or_else(|| format!("{name} must be one of {}", spellings()))
    }
}

impl Settings {
    /// An error never quotes a password.
    pub fn parse(url: &str, environment: Environment) -> Result<Settings, String> {
        let mut url = Url::parse(url).map_err(|error| {
            format!("the URL cannot be read ({error}); it names one host, and a password's signs are percent-encoded")
        })?;
        let (Environment { mut options, folder }, mut for_sqlx) = (environment, Vec::new());
        for (name, value) in url.query_pairs().into_owned() {
            if READ_BY_SQLX.contains(&&*name) || name.starts_with("options[") {
                for_sqlx.push((name, value));
            } else if (&*name, &*value) == ("ssl", "true") {
                options.0.insert("sslmode".into(), "require".into());
            } else {
                let alias = ALIASES.iter().find(|(alias, _)| *alias == name);
                options.0.insert(alias.map_or(name, |(_, name)| name.to_string()), value);
            }
        }
        url.query_pairs_mut().clear().extend_pairs(for_sqlx);

        let timeout = options.take_parsed::<u32>("connect_timeout", "a number of seconds")?;
        Ok(Settings {
            server: PgConnectOptions::from_url(&url).map_err(|error| error.to_string())?,
            host_address: options.take_parsed("hostaddr", "an IP address")?,
            tls: TlsSettings::take(&mut options, folder)?,
            session_kind: options.take_choice("target_session_attrs", SESSION_KINDS)?.unwrap_or_default(),
            connect_timeout: timeout
                .filter(|seconds| *seconds > 0)
                .map_or(CONNECT_TIMEOUT, |seconds| Duration::from_secs(seconds.into())),
            statement_cache: options.take("statement-cache-capacity"),
            ignored: ignorable(options)?,
        })
    }

    pub fn host(&self) -> &str {
        self.server.get_host().trim_matches(['[', ']'])
    }

    pub fn unix_socket(&self) -> Option<PathBuf> {
        let named_as_host = self.host().starts_with('/').then(|| self.host().into());
        let folder = self.server.get_socket().cloned().or(named_as_host);
        let folder = folder.filter(|_| self.host_address.is_none())?;
        Some(folder.join(format!(".s.PGSQL.{}", self.server.get_port())))
    }

    /// For messages.
    pub fn place(&self) -> String {
        let host = self.host_address.map_or_else(|| self.server.get_host().into(), |host| host.to_string());
        self.unix_socket()
            .map_or_else(|| format!("{host}:{}", self.server.get_port()), |path| path.display().to_string())
    }

    pub fn password(&self) -> String {
        // sqlx tells it only as part of a URL, which not every host and user can be written into.
        let url = self.server.clone().host("host").username("user").to_url_lossy();
        percent_decode_str(url.password().unwrap_or_default()).decode_utf8_lossy().into()
    }
}

impl TlsSettings {
    fn take(options: &mut Options, folder: Option<PathBuf>) -> Result<TlsSettings, String> {
        let usual = |name: &str| Some(folder.as_ref()?.join(name)).filter(|file| file.exists());
        let mode = options.take_choice("sslmode", SSL_MODES)?;
        let roots = options.take("sslrootcert").map(PathBuf::from).or_else(|| usual("root.crt"));
        let wants_system = roots.as_ref().is_some_and(|roots| roots.as_os_str() == "system");
        let mode = mode.unwrap_or(if wants_system { SslMode::VerifyFull } else { SslMode::Prefer });
        let roots = match (roots.filter(|_| !wants_system), mode) {
            (Some(file), _) => Roots::File(file),
            (None, SslMode::VerifyFull) => Roots::System,
            // Anybody can have a certificate that the system trusts, for some name.
            (None, _) if wants_system => return Err("sslrootcert=system needs sslmode=verify-full".into()),
            (None, SslMode::VerifyCa) => {
                return Err(
                    "sslmode=verify-ca needs sslrootcert=FILE; with a public CA, use verify-full".into()
                );
            }
            (None, _) => Roots::Unchecked,
        };

        let certificate = options.take("sslcert").map(PathBuf::from).or_else(|| usual("postgresql.crt"));
        let key = options.take("sslkey").map(PathBuf::from);
        let identity = match (certificate, key) {
            (Some(certificate), key) => {
                Some((certificate, key.or_else(|| usual("postgresql.key")).ok_or("sslcert needs sslkey")?))
            }
            (None, Some(_)) => return Err("sslkey needs sslcert".into()),
            (None, None) => None,
        };
        let versions = [("TLSv1", true), ("TLSv1.1", true), ("TLSv1.2", true), ("TLSv1.3", false)];
        let allows_tls12 = options.take_choice("ssl_min_protocol_version", &versions)?.unwrap_or(true);
        Ok(TlsSettings { mode, roots, identity, allows_tls12 })
    }
}

/// The names of the options that are left, unless one of them asks for a protection.
fn ignorable(Options(left): Options) -> Result<Vec<String>, String> {
    const OF_SECURITY: &[&str] =
        &["ssl", "tls", "gss", "cert", "auth", "require", "verify", "channel", "target"];
    let mut ignored = Vec::new();
    for (name, value) in left.into_iter().filter(|(_, value)| !value.is_empty()) {
        let letters = name.to_lowercase().replace(['_', '-'], "");
        let is_about_security = OF_SECURITY.iter().any(|word| letters.contains(word))
            || value == "require"
            || value.starts_with("verify");
        match (&*name, &*value) {
            ("channel_binding" | "gssencmode", "disable")
            | ("sslcertmode", "allow")
            | ("requiressl", "0") => {}
            ("channel_binding" | "gssencmode", "prefer")
            | ("sslcompression" | "sslnegotiation" | "sslsni" | "ssl_max_protocol_version", _) => {
                ignored.push(name)
            }
            ("channel_binding", _) => {
                return Err(
                    "channel_binding is not supported; sslmode=verify-full keeps out the same attack".into(),
                );
            }
            ("service", _) => return Err("a service file is not read; put its options in the URL".into()),
            _ if is_about_security => {
                let meant =
                    VARIABLES.iter().find(|(_, known)| *known != name && known.replace('_', "") == letters);
                let hint = meant.map(|(_, known)| format!("; did you mean {known}?")).unwrap_or_default();
                return Err(format!("the security option {name:?} is not supported{hint}"));
            }
            _ => ignored.push(name),
        }
    }
    Ok(ignored)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(query: &str) -> Result<Settings, String> {
        Settings::parse(&format!("postgres://yomi:p%40ss@db/yomi?{query}"), Environment::default())
    }

    #[test]
    fn a_protection_that_cannot_be_given_is_refused() {
        for (query, cause) in [
            ("channel_binding=require", "channel_binding is not supported"),
            ("ssl_mode=verify-full", "did you mean sslmode?"),
            ("SSLMODE=require", "did you mean sslmode?"),
            ("slmode=verify-full", "\"slmode\" is not supported"),
            ("sslmode=verify", "sslmode must be one of"),
            ("sslmode=verify-ca", "needs sslrootcert"),
            ("sslmode=require&sslrootcert=system", "needs sslmode=verify-full"),
            ("sslcrl=revoked.pem", "\"sslcrl\" is not supported"),
            ("require_auth=scram-sha-256", "\"require_auth\" is not supported"),
            ("gssencmode=require", "\"gssencmode\" is not supported"),
            ("sslcert=client.crt", "needs sslkey"),
            ("service=club", "service file"),
            ("target_session_attrs=leader", "must be one of"),
        ] {
            let refusal = parse(query).err().unwrap_or_default();
            assert!(refusal.contains(cause), "{query}: {refusal}");
        }
    }

    #[test]
    fn any_other_option_without_effect_is_named() {
        let settings = parse("keepalives_idle=5&channel_binding=prefer&gssencmode=disable&user=ann").unwrap();
        assert_eq!(settings.ignored, ["channel_binding", "keepalives_idle"]);
        assert_eq!((settings.server.get_username(), &*settings.password()), ("ann", "p@ss"));
    }

    #[test]
    fn the_url_goes_before_the_variables_and_those_before_the_usual_files() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("root.crt"), "").unwrap();
        let tls = |query: &str| {
            let options = Options([("sslmode".into(), "verify-ca".into())].into());
            let environment = Environment { options, folder: Some(folder.path().into()) };
            let tls = Settings::parse(&format!("postgres://db?{query}"), environment).unwrap().tls;
            (tls.mode, tls.roots)
        };
        assert_eq!(tls(""), (SslMode::VerifyCa, Roots::File(folder.path().join("root.crt"))));
        assert_eq!(tls("ssl-mode=require&ssl-ca=ca.pem"), (SslMode::Require, Roots::File("ca.pem".into())));
    }
}
