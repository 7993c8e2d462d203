//! A relay to a service on loopback, whose connections can be made to go silent.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

/// It runs on threads of its own, so a test that blocks does not silence it by accident.
pub struct Relay {
    pub port: u16,
    links: Arc<Mutex<Vec<Arc<Link>>>>,
}

struct Link {
    client: TcpStream,
    service: TcpStream,
    has_subscribed: AtomicBool,
    is_silent: AtomicBool,
    is_given_up: AtomicBool,
}

impl Relay {
    pub fn to(service: u16) -> Relay {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let relay = Relay { port: listener.local_addr().unwrap().port(), links: Arc::default() };
        let links = Arc::downgrade(&relay.links);
        thread::spawn(move || accept(&listener, service, &links));
        relay
    }

    /// The open connections pass nothing on from now, not even their end. New ones work.
    pub fn silence(&self) {
        self.silence_where(|_| true);
    }

    /// The same for Redis's subscriptions alone.
    pub fn silence_subscriptions(&self) {
        self.silence_where(|link| link.has_subscribed.load(SeqCst));
    }

    /// How many silent connections their clients still have open.
    pub fn silent_and_open(&self) -> usize {
        let links = self.links.lock().unwrap();
        links.iter().filter(|link| link.is_silent.load(SeqCst) && !link.is_given_up.load(SeqCst)).count()
    }

    fn silence_where(&self, is_chosen: impl Fn(&Link) -> bool) {
        let links = self.links.lock().unwrap();
        let open = links.iter().filter(|link| !link.is_given_up.load(SeqCst) && is_chosen(link));
        assert!(open.map(|link| link.is_silent.store(true, SeqCst)).count() > 0, "nothing to silence");
    }
}

fn accept(listener: &TcpListener, service: u16, links: &Weak<Mutex<Vec<Arc<Link>>>>) {
    for client in listener.incoming().flatten() {
        let Some(links) = links.upgrade() else { return };
        let Ok(service) = TcpStream::connect(("127.0.0.1", service)) else { continue };
        let (has_subscribed, is_silent, is_given_up) = Default::default();
        let link = Arc::new(Link { client, service, has_subscribed, is_silent, is_given_up });
        links.lock().unwrap().push(link.clone());
        let answers = link.clone();
        thread::spawn(move || answers.carry(&answers.service, &answers.client));
        thread::spawn(move || {
            link.carry(&link.client, &link.service);
            link.is_given_up.store(true, SeqCst);
        });
    }
}

impl Link {
    fn carry(&self, mut from: &TcpStream, mut to: &TcpStream) {
        let (_, mut buffer) = (to.set_nodelay(true), [0; 16 * 1024]);
        while let Ok(length @ 1..) = from.read(&mut buffer) {
            let piece = &buffer[..length];
            if piece.starts_with(b"*3\r\n$9\r\nSUBSCRIBE") {
                self.has_subscribed.store(true, SeqCst);
            }
            if !self.is_silent.load(SeqCst) && to.write_all(piece).is_err() {
                break;
            }
        }
        if !self.is_silent.load(SeqCst) {
            let _ = to.shutdown(Shutdown::Both);
        }
    }
}
