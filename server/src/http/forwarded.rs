//! A client's address, when proxies stand between it and the server.

use std::net::{IpAddr, SocketAddr};

use axum::http::HeaderMap;
use ipnet::IpNet;

/// Each proxy appends the address that it heard from. Whatever comes before the last untrusted address
/// was written by the client, and may be made up.
pub(super) fn client(peer: IpAddr, headers: &HeaderMap, trusted: &[IpNet]) -> IpAddr {
    let lines = headers.get_all("x-forwarded-for").into_iter().rev();
    let mut hops = lines.flat_map(|line| line.as_bytes().rsplit(|&byte| byte == b',')).map(address);
    let mut client = peer.to_canonical();
    while is_trusted(client, trusted)
        && let Some(Some(hop)) = hops.next()
    {
        client = hop.to_canonical();
    }
    client
}

pub(super) fn is_trusted(address: IpAddr, trusted: &[IpNet]) -> bool {
    trusted.iter().any(|network| network.contains(&address.to_canonical()))
}

fn address(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    hop.parse().or_else(|_| hop.parse().map(|with_port: SocketAddr| with_port.ip())).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seen(peer: &str, lines: &[&str]) -> String {
        let headers = lines.iter().map(|line| ("x-forwarded-for".try_into().unwrap(), line.parse().unwrap()));
        client(peer.parse().unwrap(), &headers.collect(), &["192.0.2.0/24".parse().unwrap()]).to_string()
    }

    #[test]
    fn only_what_trusted_proxies_wrote_is_believed() {
        assert_eq!(seen("203.0.113.9", &["198.51.100.1"]), "203.0.113.9");
        assert_eq!(seen("192.0.2.1", &[]), "192.0.2.1");
        assert_eq!(seen("192.0.2.1", &["198.51.100.1, 203.0.113.9"]), "203.0.113.9");
        assert_eq!(seen("::ffff:192.0.2.1", &["198.51.100.1", "203.0.113.9:4711, 192.0.2.2"]), "203.0.113.9");
        assert_eq!(seen("192.0.2.1", &["198.51.100.1, unknown"]), "192.0.2.1");
    }
}
