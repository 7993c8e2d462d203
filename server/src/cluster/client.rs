//! How Redis is reached: its URL and its certificates.

use std::path::Path;

use redis::{Client, ClientTlsConfig, RedisError, TlsCertificates};
use url::Url;

use crate::config::RedisTls;

/// The library takes any other option without a word, though other clients take TLS settings there.
pub(super) fn configure(url: &str, tls: &RedisTls) -> Result<Client, String> {
    let parsed = Url::parse(url).map_err(|error| format!("its URL cannot be read: {error}"))?;
    let known: &[&str] =
        if parsed.scheme().ends_with("unix") { &["protocol", "db", "user", "pass"] } else { &["protocol"] };
    for (option, _) in parsed.query_pairs().filter(|(option, _)| !known.contains(&&**option)) {
        if ["ssl", "tls", "cert", "verify"].iter().any(|word| option.to_lowercase().contains(word)) {
            return Err(format!(
                "the security option {option:?} is not supported; use rediss://, with --redis-ca and --redis-cert"
            ));
        }
        tracing::warn!(%option, "this option of Redis's URL has no effect");
    }

    let root_cert = tls.redis_ca.as_deref().map(read).transpose()?;
    let client_tls = match tls.redis_cert.as_deref().zip(tls.redis_key.as_deref()) {
        Some((cert, key)) => Some(ClientTlsConfig { client_cert: read(cert)?, client_key: read(key)? }),
        None => None,
    };
    let client = match (client_tls, root_cert) {
        (None, None) => Client::open(url),
        (client_tls, root_cert) => Client::build_with_tls(url, TlsCertificates { client_tls, root_cert }),
    };
    client.map_err(|error| explain(&error))
}

fn read(file: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(file).map_err(|error| format!("cannot read {}: {error}", file.display()))
}

/// The error, and the setting that would mend it. The library keeps only the text of a TLS error.
pub(super) fn explain(error: &RedisError) -> String {
    const REMEDIES: &[(&str, &str)] = &[
        ("UnknownIssuer", "name the CA that signed its certificate with --redis-ca"),
        ("CertificateRequired", "it asks for a certificate, which --redis-cert and --redis-key give"),
        (
            "UnsupportedCertVersion",
            "a certificate is of X.509 version 1, and must be issued again with `-extfile`",
        ),
    ];
    let text = error.to_string();
    match REMEDIES.iter().find(|(fault, _)| text.contains(fault)) {
        Some((_, remedy)) => format!("{text}; {remedy}"),
        None => text,
    }
}
