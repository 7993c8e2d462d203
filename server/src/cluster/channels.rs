//! Channels between nodes: ordered text both ways, over Redis's publish and subscribe.
//!
//! Redis drops what it cannot deliver. Any such loss ends a node's membership, and with it all of its
//! channels, so a channel may end early but never has a gap.

use std::sync::Arc;
use std::time::Instant;

use dashmap::DashMap;
use tokio::sync::mpsc;

use super::NodeId;

/// A channel whose reader falls this many texts behind is closed, so that it holds up no other.
const BACKLOG: usize = 256;

/// The name of a Redis channel, and what to publish there.
pub(super) type Publication = (String, String);

struct Endpoint {
    peer: NodeId,
    since: Instant,
    texts: mpsc::Sender<String>,
}

pub(super) struct Multiplexer {
    node: NodeId,
    outbox: mpsc::Sender<Publication>,
    endpoints: DashMap<u64, Endpoint>,
}

/// One end of a channel. Dropping it closes both.
pub(crate) struct NodeChannel {
    multiplexer: Arc<Multiplexer>,
    id: u64,
    peer: NodeId,
    texts: mpsc::Receiver<String>,
}

impl Multiplexer {
    pub fn new(node: NodeId, outbox: mpsc::Sender<Publication>) -> Arc<Multiplexer> {
        Arc::new(Multiplexer { node, outbox, endpoints: DashMap::new() })
    }

    pub async fn open_channel(self: &Arc<Self>, peer: NodeId) -> NodeChannel {
        let channel = self.attach(peer, rand::random());
        self.post(peer, channel.id, "open", "").await;
        channel
    }

    /// Passes on what another node published. Returns the channel if it is a new one.
    pub fn deliver(self: &Arc<Self>, packet: &str) -> Option<NodeChannel> {
        let mut fields = packet.splitn(4, ' ');
        let (kind, peer, id) = (fields.next()?, fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        let text = fields.next()?;
        if kind == "open" {
            return Some(self.attach(peer, id));
        }
        self.endpoints
            .remove_if(&id, |_, end| kind != "text" || end.texts.try_send(text.to_owned()).is_err());
        None
    }

    /// Ends the channels to nodes that were not alive at a time when those channels already existed.
    pub fn close_dead(&self, as_of: Instant, is_alive: impl Fn(NodeId) -> bool) {
        self.endpoints.retain(|_, end| end.since > as_of || is_alive(end.peer));
    }

    fn attach(self: &Arc<Self>, peer: NodeId, id: u64) -> NodeChannel {
        let (sender, texts) = mpsc::channel(BACKLOG);
        self.endpoints.insert(id, Endpoint { peer, since: Instant::now(), texts: sender });
        NodeChannel { multiplexer: self.clone(), id, peer, texts }
    }

    async fn post(&self, peer: NodeId, id: u64, kind: &str, text: &str) {
        let _ = self.outbox.send((peer.channel(), format!("{kind} {} {id} {text}", self.node))).await;
    }
}

impl NodeChannel {
    pub async fn send(&self, text: &str) {
        self.multiplexer.post(self.peer, self.id, "text", text).await;
    }

    /// Nothing, once either end has closed it or left the cluster.
    pub async fn receive(&mut self) -> Option<String> {
        tokio::select! {
            biased;
            text = self.texts.recv() => text,
            () = self.multiplexer.outbox.closed() => None,
        }
    }
}

impl Drop for NodeChannel {
    fn drop(&mut self) {
        let (multiplexer, peer, id) = (self.multiplexer.clone(), self.peer, self.id);
        multiplexer.endpoints.remove(&id);
        tokio::spawn(async move { multiplexer.post(peer, id, "close", "").await });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The two ends of a channel, and a way to carry what the caller has posted.
    async fn connected() -> (NodeChannel, NodeChannel, impl FnMut()) {
        let (outbox, mut posted) = mpsc::channel(2 * BACKLOG);
        let (caller, callee) =
            (Multiplexer::new(NodeId(1), outbox.clone()), Multiplexer::new(NodeId(2), outbox));
        let near = caller.open_channel(NodeId(2)).await;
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
    async fn an_old_list_of_nodes_does_not_close_a_channel_from_a_new_node() {
        let before = Instant::now() - std::time::Duration::from_millis(1);
        let (near, mut far, mut carry) = connected().await;
        far.multiplexer.close_dead(before, |_| false);
        near.send("still here").await;
        carry();
        assert_eq!(far.receive().await.unwrap(), "still here");
        far.multiplexer.close_dead(Instant::now(), |_| false);
        assert_eq!(far.receive().await, None);
    }
}
