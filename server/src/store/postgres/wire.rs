//! The little of PostgreSQL's protocol that the tunnel needs. A message is a tag, a length and a body.

use std::io;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

pub const AUTHENTICATION: u8 = b'R';
pub const DATA_ROW: u8 = b'D';
pub const ERROR: u8 = b'E';
pub const QUERY: u8 = b'Q';
pub const READY: u8 = b'Z';
pub const SYNC: u8 = b'S';

/// Asks for TLS, before anything else is sent.
pub const TLS_REQUEST: [u8; 8] = [0, 0, 0, 8, 4, 210, 22, 47];
const VERSION: [u8; 4] = [0, 3, 0, 0];
/// For the messages that open a session. Later ones are passed on in pieces, and have no limit here.
const LARGEST_BODY: usize = 64 * 1024;

pub struct Message {
    pub tag: u8,
    pub body: Vec<u8>,
}

impl Message {
    pub fn query(sql: &str) -> Message {
        Message { tag: QUERY, body: format!("{sql}\0").into() }
    }

    pub fn fatal_error(code: &str, text: &str) -> Message {
        Message { tag: ERROR, body: format!("SFATAL\0C{code}\0M{}\0\0", text.replace('\0', " ")).into() }
    }

    pub async fn read(from: &mut (impl AsyncRead + Unpin)) -> io::Result<Message> {
        Ok(Message { tag: from.read_u8().await?, body: read_body(from).await? })
    }

    pub async fn write(&self, to: &mut (impl AsyncWrite + Unpin)) -> io::Result<()> {
        send(to, &[&[self.tag], &with_length(&self.body)[..]].concat()).await
    }

    /// Whether the server waits for a password, or for the next step of SASL.
    pub fn is_challenge(&self) -> bool {
        const ACCEPTED: [u8; 4] = [0, 0, 0, 0];
        const SASL_FINAL: [u8; 4] = [0, 0, 0, 12];
        self.tag == AUTHENTICATION && !self.body.starts_with(&ACCEPTED) && !self.body.starts_with(&SASL_FINAL)
    }

    /// The text of a row that has one column.
    pub fn only_column(&self) -> Option<&str> {
        str::from_utf8(self.body.get(6..).filter(|_| self.tag == DATA_ROW)?).ok()
    }
}

pub async fn send(to: &mut (impl AsyncWrite + Unpin), bytes: &[u8]) -> io::Result<()> {
    to.write_all(bytes).await?;
    to.flush().await
}

/// A client's first message, which has no tag.
pub fn startup<'a>(parameters: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<u8> {
    let pairs: String = parameters.into_iter().map(|(name, value)| format!("{name}\0{value}\0")).collect();
    with_length(&[&VERSION, pairs.as_bytes(), &[0]].concat())
}

pub async fn read_body(from: &mut (impl AsyncRead + Unpin)) -> io::Result<Vec<u8>> {
    let length = (from.read_u32().await? as usize).checked_sub(4).filter(|length| *length <= LARGEST_BODY);
    let mut body = vec![0; length.ok_or_else(not_postgres)?];
    from.read_exact(&mut body).await?;
    Ok(body)
}

pub fn not_postgres() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "what answers there is not PostgreSQL")
}

fn with_length(body: &[u8]) -> Vec<u8> {
    [&(body.len() as u32 + 4).to_be_bytes(), body].concat()
}

pub fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

/// Finds where messages begin in a stream that comes in arbitrary pieces.
#[derive(Default)]
pub struct Framing {
    header: [u8; 5],
    filled: usize,
    body_left: usize,
}

impl Framing {
    pub fn scan(&mut self, mut piece: &[u8], mut on_tag: impl FnMut(u8)) {
        loop {
            let skipped = self.body_left.min(piece.len());
            self.body_left -= skipped;
            let Some((&byte, rest)) = piece[skipped..].split_first() else { return };
            (self.header[self.filled], piece) = (byte, rest);
            self.filled += 1;
            if self.filled == self.header.len() {
                let [tag, length @ ..] = self.header;
                (self.filled, self.body_left) = (0, u32::from_be_bytes(length).saturating_sub(4) as usize);
                on_tag(tag);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn messages_are_found_wherever_the_stream_is_cut() {
        let mut stream = Vec::new();
        // The first body looks like a message itself.
        for (tag, body) in [(DATA_ROW, &b"Z\0\0\0\x05I"[..]), (SYNC, b""), (READY, b"I")] {
            Message { tag, body: body.into() }.write(&mut stream).await.unwrap();
        }
        for size in 1..=stream.len() {
            let (mut framing, mut tags) = (Framing::default(), Vec::new());
            stream.chunks(size).for_each(|piece| framing.scan(piece, |tag| tags.push(tag)));
            assert_eq!(tags, [DATA_ROW, SYNC, READY], "in pieces of {size}");
        }
    }
}
