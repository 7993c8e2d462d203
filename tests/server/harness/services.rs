//! Real PostgreSQL and Redis processes on free loopback ports. Each ends with the test process, however that ends.

use std::collections::HashMap;
use std::fs;
use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::{Certificates, TIMEOUT};

/// PostgreSQL will not run as root.
const NOBODY: u32 = 65534;

/// Runs a program until a line or the end comes on standard input. Only the end also removes its folder.
const WRAPPER: &str = r#"signal=$1; shift; "$@" </dev/null & program=$!
read -r keep; kill -s "$signal" $program; wait $program; [ -n "$keep" ] || rm -rf "$PWD""#;

pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

fn wait_until(ready: impl Fn() -> bool) {
    let limit = Instant::now() + TIMEOUT;
    while !ready() {
        assert!(Instant::now() < limit, "the service did not start; is it installed?");
        std::thread::sleep(Duration::from_millis(30));
    }
}

/// Debian keeps PostgreSQL's server programs off the path.
fn postgres_program(name: &str) -> PathBuf {
    let versions = fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
    let programs = versions.map(|version| version.path().join("bin").join(name));
    programs.filter(|program| program.exists()).max().unwrap_or(name.into())
}

pub struct Service {
    pub port: u16,
    folder: TempDir,
    /// The signal that ends it at once, then its command line.
    words: Vec<String>,
    is_ready: fn(u16) -> bool,
    wrapper: Option<Child>,
}

impl Service {
    fn new(is_ready: fn(u16) -> bool) -> Service {
        let folder = TempDir::new().unwrap();
        if folder.path().metadata().unwrap().uid() == 0 {
            chown(folder.path(), Some(NOBODY), Some(NOBODY)).unwrap();
        }
        Service { port: free_port(), folder, words: Vec::new(), is_ready, wrapper: None }
    }

    fn running(mut self, command_line: &str) -> Service {
        self.words = command_line.split(' ').map(str::to_owned).collect();
        self.start();
        self
    }

    pub fn postgres() -> Service {
        let is_ready = |port: u16| {
            let mut probe = Command::new(postgres_program("pg_isready"));
            probe.args(["-q", "-h", "127.0.0.1", "-p", &port.to_string()]).status().unwrap().success()
        };
        let service = Service::new(is_ready);
        let mut initdb = service.command(&postgres_program("initdb"));
        initdb.args(["-D", "data", "-U", "yomi", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"]);
        assert!(initdb.status().expect("PostgreSQL is installed").success());
        let (program, port) = (postgres_program("postgres"), service.port);
        service.running(&format!("QUIT {} -D data -h 127.0.0.1 -p {port} -k /tmp -N 300", program.display()))
    }

    pub fn redis() -> Service {
        let service = Service::new(listens);
        let port = service.port;
        service.running(&format!("KILL redis-server --bind 127.0.0.1 --port {port} --databases 4096 --save "))
    }

    /// Takes only TLS from now on, with the named certificate, and signs clients in by `method`.
    pub fn restart_with_tls(&mut self, files: &Certificates, name: &str, method: &str) {
        self.stop();
        let (data, owner) = (self.folder.path().join("data"), self.folder.path().metadata().unwrap());
        fs::copy(files.path(&format!("{name}.pem")), data.join("own.pem")).unwrap();
        fs::set_permissions(data.join("own.pem"), fs::Permissions::from_mode(0o600)).unwrap();
        chown(data.join("own.pem"), Some(owner.uid()), Some(owner.gid())).unwrap();
        let settings = "ssl = on\nssl_cert_file = 'own.pem'\nssl_key_file = 'own.pem'\nssl_ca_file = ";
        fs::write(data.join("postgresql.auto.conf"), format!("{settings}'{}'", files.path("ca.crt")))
            .unwrap();
        fs::write(data.join("pg_hba.conf"), format!("hostssl all all 127.0.0.1/32 {method}")).unwrap();
        self.start();
    }

    /// With only the settings that it cannot do without, and a password for `yomi`.
    pub fn pgbouncer(postgres: &Service, password: &str) -> Service {
        let service = Service::new(listens);
        let settings = format!(
            "[databases]\n* = host=127.0.0.1 port={}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {}\n\
             unix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users",
            postgres.port, service.port
        );
        fs::write(service.folder.path().join("pgbouncer.ini"), settings).unwrap();
        fs::write(service.folder.path().join("users"), format!("\"yomi\" \"{password}\"\n")).unwrap();
        service.running("KILL /usr/sbin/pgbouncer pgbouncer.ini")
    }

    /// Also returns the port for TLS, on which Redis's defaults ask for a client's certificate.
    pub fn redis_with_tls(files: &Certificates) -> (Service, u16) {
        let (service, tls_port) = (Service::new(listens), free_port());
        let (port, own, ca) = (service.port, files.path("server.pem"), files.path("ca.crt"));
        let tls = format!(
            "--tls-port {tls_port} --tls-cert-file {own} --tls-key-file {own} --tls-ca-cert-file {ca}"
        );
        (
            service.running(&format!("KILL redis-server --bind 127.0.0.1 --port {port} {tls} --save ")),
            tls_port,
        )
    }

    /// Runs a command for each line, and returns Redis's answers.
    pub fn redis_commands(&self, lines: &str) -> String {
        let mut cli = Command::new("redis-cli");
        cli.args(["-h", "127.0.0.1", "-p", &self.port.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut cli = cli.spawn().unwrap();
        std::io::Write::write_all(&mut cli.stdin.take().unwrap(), lines.as_bytes()).unwrap();
        String::from_utf8(cli.wait_with_output().unwrap().stdout).unwrap()
    }

    /// With the settings that `docker-compose.yml` gives it.
    pub fn proxy(nodes: [&str; 2]) -> Service {
        Service::proxy_with(&format!("NODE1={} NODE2={}", nodes[0], nodes[1]))
    }

    pub fn proxy_with(variables: &str) -> Service {
        let service = Service::new(listens);
        fs::write(service.folder.path().join("haproxy.cfg"), include_str!("../../../deploy/haproxy.cfg"))
            .unwrap();
        let variables = format!("LISTEN=127.0.0.1:{} {variables}", service.port);
        service.running(&format!("KILL env {variables} /usr/sbin/haproxy -db -n 1000 -f haproxy.cfg"))
    }

    fn command(&self, program: &Path) -> Command {
        let (mut command, owner) = (Command::new(program), self.folder.path().metadata().unwrap());
        command.current_dir(&self.folder).uid(owner.uid()).gid(owner.gid());
        command.stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    pub fn start(&mut self) {
        let mut wrapper = self.command("sh".as_ref());
        self.wrapper = Some(
            wrapper.args(["-c", WRAPPER, "sh"]).args(&self.words).stdin(Stdio::piped()).spawn().unwrap(),
        );
        wait_until(|| (self.is_ready)(self.port));
    }

    /// As if it had crashed.
    pub fn stop(&mut self) {
        let mut wrapper = self.wrapper.take().unwrap();
        std::io::Write::write_all(wrapper.stdin.as_mut().unwrap(), b"keep\n").unwrap();
        wrapper.wait().unwrap();
    }

    /// The URL of a new, empty database in PostgreSQL.
    pub fn database(&self, name: &str) -> String {
        let mut createdb = Command::new(postgres_program("createdb"));
        createdb.args(["-h", "127.0.0.1", "-p", &self.port.to_string(), "-U", "yomi", name]);
        assert!(createdb.status().unwrap().success());
        format!("postgres://yomi@127.0.0.1:{}/{name}", self.port)
    }

    pub fn redis_url(&self, number: usize) -> String {
        format!("redis://127.0.0.1:{}/{number}", self.port)
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        self.wrapper.as_mut().map(Child::wait);
    }
}

fn listens(port: u16) -> bool {
    TcpStream::connect(("127.0.0.1", port)).is_ok()
}

/// With `YOMI_TEST_SERVICES` set, every test runs on PostgreSQL and Redis. These are the URLs for its folder.
pub fn urls_for(folder: &Path) -> Option<(String, String)> {
    static SERVICES: LazyLock<(Service, Service)> = LazyLock::new(|| (Service::postgres(), Service::redis()));
    static URLS: LazyLock<Mutex<HashMap<PathBuf, (String, String)>>> = LazyLock::new(Mutex::default);
    std::env::var_os("YOMI_TEST_SERVICES")?;
    let ((postgres, redis), mut urls) = (&*SERVICES, URLS.lock().unwrap());
    let number = urls.len();
    let new = || (postgres.database(&format!("test{number}")), redis.redis_url(number));
    Some(urls.entry(folder.to_owned()).or_insert_with(new).clone())
}
