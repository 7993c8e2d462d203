//! Accepting TCP connections, for any protocol.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::{TcpListener, TcpStream, ToSocketAddrs};

use crate::tasks::Tasks;

/// The usual limit of 1,024 open files would be 250 tables.
pub(crate) fn raise_file_limit() {
    if let Err(error) = rlimit::increase_nofile_limit(u64::MAX) {
        tracing::debug!(%error, "the limit on open files stays as it is");
    }
}

/// How many files the process may have open.
pub(crate) fn file_limit() -> usize {
    let limit = rlimit::increase_nofile_limit(u64::MAX).ok();
    limit.and_then(|files| files.try_into().ok()).unwrap_or(usize::MAX)
}

pub(crate) struct Listener {
    socket: TcpListener,
    pub address: SocketAddr,
}

impl Listener {
    pub async fn bind(address: impl ToSocketAddrs) -> io::Result<Listener> {
        let socket = TcpListener::bind(address).await?;
        Ok(Listener { address: socket.local_addr()?, socket })
    }

    /// Serves each connection in a task of its own, until the server shuts down.
    pub fn start<F>(
        self,
        name: &'static str,
        tasks: &Tasks,
        serve: impl Fn(TcpStream, SocketAddr) -> F + Send + Sync + 'static,
    ) where
        F: Future<Output = ()> + Send + 'static,
    {
        tasks.supervise(name, &Arc::new((self.socket, tasks.clone(), serve)), async |shared| {
            let (socket, tasks, serve) = &*shared;
            loop {
                match socket.accept().await {
                    Ok((stream, peer)) => {
                        let _ = stream.set_nodelay(true);
                        tasks.spawn(serve(stream, peer));
                    }
                    Err(error) => {
                        // Most likely out of file descriptors, which trying again at once would not mend.
                        tracing::error!(%error, "cannot accept a connection");
                        tokio::time::sleep(Duration::from_millis(200)).await;
                    }
                }
            }
        });
    }
}
