//! Lines between nodes: ordered text both ways, over Redis's publish and subscribe.
//!
//! Redis drops what it cannot deliver. Any such loss ends a node's membership, and with it all of its
//! lines, so a line may end early but never has a gap.

use std::sync::Arc;
use std::time::Instant;

use dashmap::DashMap;
use tokio::sync::mpsc;

use super::NodeId;

/// A line whose reader falls this many texts behind is cut, so that it holds up no other.
const BACKLOG: usize = 256;

/// A channel's name, and what to publish there.
pub(super) type Parcel = (String, String);

struct End {
    peer: NodeId,
    since: Instant,
    texts: mpsc::Sender<String>,
}

pub(super) struct Exchange {
    node: NodeId,
    outbox: mpsc::Sender<Parcel>,
    ends: DashMap<u64, End>,
}

/// One end of a line. Dropping it hangs up.
pub(crate) struct Line {
    exchange: Arc<Exchange>,
    id: u64,
    peer: NodeId,
    texts: mpsc::Receiver<String>,
}

impl Exchange {
    pub fn new(node: NodeId, outbox: mpsc::Sender<Parcel>) -> Arc<Exchange> {
        Arc::new(Exchange { node, outbox, ends: DashMap::new() })
    }

    pub async fn dial(self: &Arc<Self>, peer: NodeId) -> Line {
        let line = self.attach(peer, rand::random());
        self.post(peer, line.id, "open", "").await;
        line
    }

    /// Passes on what another node published. Returns the line if it is a new one.
    pub fn deliver(self: &Arc<Self>, packet: &str) -> Option<Line> {
        let mut fields = packet.splitn(4, ' ');
        let (kind, peer, id) = (fields.next()?, fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        let text = fields.next()?;
        if kind == "open" {
            return Some(self.attach(peer, id));
        }
        self.ends.remove_if(&id, |_, end| kind != "text" || end.texts.try_send(text.to_owned()).is_err());
        None
    }

    /// Ends the lines to nodes that were not alive at a time when those lines already existed.
    pub fn cut(&self, as_of: Instant, is_alive: impl Fn(NodeId) -> bool) {
        self.ends.retain(|_, end| end.since > as_of || is_alive(end.peer));
    }

    fn attach(self: &Arc<Self>, peer: NodeId, id: u64) -> Line {
        let (sender, texts) = mpsc::channel(BACKLOG);
        self.ends.insert(id, End { peer, since: Instant::now(), texts: sender });
        Line { exchange: self.clone(), id, peer, texts }
    }

    async fn post(&self, peer: NodeId, id: u64, kind: &str, text: &str) {
        let _ = self.outbox.send((peer.channel(), format!("{kind} {} {id} {text}", self.node))).await;
    }
}

impl Line {
    pub async fn send(&self, text: &str) {
        self.exchange.post(self.peer, self.id, "text", text).await;
    }

    /// Nothing, once either end has hung up or left the cluster.
    pub async fn receive(&mut self) -> Option<String> {
        tokio::select! {
            biased;
            text = self.texts.recv() => text,
            () = self.exchange.outbox.closed() => None,
        }
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        let (exchange, peer, id) = (self.exchange.clone(), self.peer, self.id);
        exchange.ends.remove(&id);
        tokio::spawn(async move { exchange.post(peer, id, "close", "").await });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The two ends of a line, and a way to carry what the caller has posted.
    async fn connected() -> (Line, Line, impl FnMut()) {
        let (outbox, mut posted) = mpsc::channel(2 * BACKLOG);
        let (caller, callee) = (Exchange::new(NodeId(1), outbox.clone()), Exchange::new(NodeId(2), outbox));
        let near = caller.dial(NodeId(2)).await;
        let far = callee.deliver(&posted.recv().await.unwrap().1).unwrap();
        (near, far, move || {
            while let Ok((_, packet)) = posted.try_recv() {
                callee.deliver(&packet);
            }
        })
    }

    #[tokio::test]
    async fn a_reader_that_falls_behind_gets_an_end_and_no_gap() {
        let (near, mut far, mut carry) = connected().await;
        for number in 0..=BACKLOG {
            near.send(&format!("text {number}")).await;
        }
        carry();
        assert_eq!(far.receive().await.unwrap(), "text 0");
        near.send("after the gap").await;
        carry();
        for number in 1..BACKLOG {
            assert_eq!(far.receive().await.unwrap(), format!("text {number}"));
        }
        assert_eq!(far.receive().await, None);
    }

    #[tokio::test]
    async fn an_old_roll_call_does_not_cut_a_line_from_a_new_node() {
        let before = Instant::now() - std::time::Duration::from_millis(1);
        let (near, mut far, mut carry) = connected().await;
        far.exchange.cut(before, |_| false);
        near.send("still here").await;
        carry();
        assert_eq!(far.receive().await.unwrap(), "still here");
        far.exchange.cut(Instant::now(), |_| false);
        assert_eq!(far.receive().await, None);
    }
}
