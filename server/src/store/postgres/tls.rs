//! TLS to PostgreSQL, which checks what libpq would for each `sslmode`.

use std::io;
use std::path::Path;
use std::sync::Arc;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{verify_server_cert_signed_by_trust_anchor, verify_server_name};
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{CertificateError, ClientConfig, DigitallySignedStruct, Error, RootCertStore, SignatureScheme};
use tokio_rustls::TlsConnector;

use super::settings::{Roots, SslMode, TlsSettings};

/// Reads the files that the settings name, so a renewed certificate is used from the next connection on.
pub fn connector(settings: &TlsSettings) -> Result<TlsConnector, String> {
    let versions = if settings.allows_tls12 { rustls::ALL_VERSIONS } else { &[&rustls::version::TLS13][..] };
    #[allow(deprecated, reason = "ring is the one provider that is built in")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let builder = ClientConfig::builder_with_provider(provider.clone())
        .with_protocol_versions(versions)
        .expect("ring has both versions");
    let trusted = match &settings.roots {
        Roots::Unchecked => None,
        Roots::System => Some(rustls_native_certs::load_native_certs().certs),
        Roots::File(file) => Some(certificates(file)?),
    };
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(trusted.iter().flatten().cloned());
    let verifier = Verifier {
        trusted,
        roots,
        checks_name: settings.mode == SslMode::VerifyFull,
        algorithms: provider.signature_verification_algorithms,
    };
    let builder = builder.dangerous().with_custom_certificate_verifier(Arc::new(verifier));
    let Some((certificate, key_file)) = &settings.identity else {
        return Ok(Arc::new(builder.with_no_client_auth()).into());
    };
    let key = PrivateKeyDer::from_pem_file(key_file).map_err(|error| unreadable(key_file, error))?;
    let key = provider.key_provider.load_private_key(key).map_err(|error| unreadable(key_file, error))?;
    // `with_client_auth_cert` would parse the certificate, and refuse one of X.509 version 1.
    let identity = SingleCertAndKey::from(CertifiedKey::new(certificates(certificate)?, key));
    Ok(Arc::new(builder.with_client_cert_resolver(Arc::new(identity))).into())
}

fn certificates(file: &Path) -> Result<Vec<CertificateDer<'static>>, String> {
    let all: Result<Vec<_>, _> = CertificateDer::pem_file_iter(file).and_then(Iterator::collect);
    Some(all.map_err(|error| unreadable(file, error))?)
        .filter(|all| !all.is_empty())
        .ok_or_else(|| unreadable(file, "it has no PEM certificate"))
}

fn unreadable(file: &Path, cause: impl std::fmt::Display) -> String {
    format!("cannot use {}: {cause}", file.display())
}

/// A failed handshake, and what to do about it.
pub fn explain(error: &io::Error) -> String {
    const REISSUE: &str = "issue it again with `-extfile` and the line subjectAltName=DNS:HOST";
    let Some(Error::InvalidCertificate(fault)) = error.get_ref().and_then(|cause| cause.downcast_ref())
    else {
        return format!("TLS failed: {error}");
    };
    match (fault, unclassified(fault)) {
        (_, Some(webpki::Error::UnsupportedCertVersion)) => {
            format!("its certificate is of X.509 version 1, which cannot be verified; {REISSUE}")
        }
        (CertificateError::UnknownIssuer | CertificateError::BadSignature, _)
        | (_, Some(webpki::Error::CaUsedAsEndEntity)) => {
            "no trusted root signed its certificate; sslrootcert must name the file of the CA that did".into()
        }
        (CertificateError::NotValidForNameContext { presented, .. }, _) if presented.is_empty() => {
            format!("its certificate names no host, since a common name does not count; {REISSUE}")
        }
        _ => format!("its certificate is refused: {fault}"),
    }
}

/// The faults for which rustls has no name of its own.
fn unclassified(fault: &CertificateError) -> Option<&webpki::Error> {
    if let CertificateError::Other(other) = fault { other.0.downcast_ref() } else { None }
}

#[derive(Debug)]
struct Verifier {
    /// With none, the connection is encrypted for whoever answers.
    trusted: Option<Vec<CertificateDer<'static>>>,
    roots: RootCertStore,
    checks_name: bool,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        _ocsp_response: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        let Some(trusted) = &self.trusted else { return Ok(ServerCertVerified::assertion()) };
        let (parsed, algorithms) = (ParsedCertificate::try_from(certificate)?, self.algorithms.all);
        match verify_server_cert_signed_by_trust_anchor(&parsed, &self.roots, intermediates, now, algorithms)
        {
            // `openssl req -x509` marks a self-signed certificate as a CA. Its dates have been checked by now.
            Err(Error::InvalidCertificate(fault))
                if matches!(unclassified(&fault), Some(webpki::Error::CaUsedAsEndEntity))
                    && trusted.contains(certificate) => {}
            verified => verified?,
        }
        if self.checks_name {
            verify_server_name(&parsed, name)?;
        }
        Ok(ServerCertVerified::assertion())
    }

    // A signature by a key that nobody vouches for proves nothing, and to check it means to parse the
    // certificate, which fails for X.509 version 1.

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        match self.trusted {
            Some(_) => verify_tls12_signature(message, certificate, signature, &self.algorithms),
            None => Ok(HandshakeSignatureValid::assertion()),
        }
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        match self.trusted {
            Some(_) => verify_tls13_signature(message, certificate, signature, &self.algorithms),
            None => Ok(HandshakeSignatureValid::assertion()),
        }
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
