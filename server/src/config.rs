//! The server's settings, each a flag and an environment variable.

use std::net::{IpAddr, SocketAddr};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use axum::http::Uri;
use clap::builder::BoolishValueParser;
use ipnet::IpNet;

use crate::store::{DEFAULT_URL, disturbs_text};
use crate::threads::LOWEST_PRIORITY;

#[derive(Clone, Debug, clap::Args)]
#[non_exhaustive]
pub struct Config {
    /// The address for browsers and websocket bots. Port 0 picks a free one
    #[arg(long, env = "YOMI_LISTEN", default_value = "127.0.0.1:8080", value_name = "ADDR")]
    pub listen: String,
    /// Where games and accounts are kept: sqlite://FILE or postgres://USER@HOST/NAME
    #[arg(long, env = "YOMI_DATABASE", default_value = DEFAULT_URL, value_name = "URL", hide_env_values = true)]
    pub database: String,
    /// Joins this server to the others that use the same Redis and database: redis://HOST
    #[arg(long, env = "YOMI_REDIS", value_name = "URL", hide_env_values = true)]
    pub redis: Option<String>,
    /// Also listen here for bots that speak mjsonp over TCP, such as 127.0.0.1:11600
    #[arg(long, env = "YOMI_MJSONP", value_name = "ADDR")]
    pub mjsonp: Option<SocketAddr>,
    /// Serve Prometheus metrics here, such as 127.0.0.1:9100
    #[arg(long, env = "YOMI_METRICS", value_name = "ADDR")]
    pub metrics: Option<SocketAddr>,
    /// Proxies whose X-Forwarded-For is believed: addresses or networks, separated by commas
    #[arg(long, env = "YOMI_TRUSTED_PROXY", value_name = "ADDR", value_delimiter = ',', value_parser = network)]
    pub(crate) trusted_proxy: Vec<IpNet>,
    /// The address that browsers use, when a proxy stands in front: https://HOST
    #[arg(long, env = "YOMI_PUBLIC_URL", value_name = "URL", value_parser = origin)]
    pub public_url: Option<String>,
    /// The fewest new games for which the models are retrained. 0 leaves that to `yomi train`
    #[arg(long, env = "YOMI_RETRAIN_AFTER", default_value_t = 100, value_name = "GAMES")]
    pub retrain_after: u32,
    #[command(flatten)]
    pub(crate) access: Access,
    #[command(flatten)]
    pub(crate) redis_tls: RedisTls,
    #[command(flatten)]
    pub(crate) timing: Timing,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "A club's own server")]
pub(crate) struct Access {
    /// What the pages call this server
    #[arg(long, env = "YOMI_SITE_NAME", default_value = "Yomi", value_name = "NAME", value_parser = site_name)]
    pub site_name: String,
    /// Signing up needs an invitation from an admin
    #[arg(long, env = "YOMI_INVITE_ONLY", value_parser = BoolishValueParser::new())]
    invite_only: bool,
    /// Only members and their bots can play
    #[arg(long, env = "YOMI_NO_GUESTS", value_parser = BoolishValueParser::new())]
    no_guests: bool,
    /// Show nothing to anybody who has not signed in. Implies --no-guests
    #[arg(long, env = "YOMI_REQUIRE_SIGN_IN", value_parser = BoolishValueParser::new())]
    require_sign_in: bool,
    /// All three of the above
    #[arg(long, env = "YOMI_PRIVATE", value_parser = BoolishValueParser::new())]
    private: bool,
}

impl Access {
    pub fn is_invite_only(&self) -> bool {
        self.invite_only || self.private
    }

    pub fn requires_sign_in(&self) -> bool {
        self.require_sign_in || self.private
    }

    pub fn bars_guests(&self) -> bool {
        self.no_guests || self.requires_sign_in()
    }
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "TLS to Redis")]
pub(crate) struct RedisTls {
    /// Trust only these CAs for rediss://, in place of the system's
    #[arg(long, env = "YOMI_REDIS_CA", value_name = "PEM", requires = "redis")]
    pub redis_ca: Option<PathBuf>,
    /// The certificate to show to Redis, which asks for one by default
    #[arg(long, env = "YOMI_REDIS_CERT", value_name = "PEM", requires_all = ["redis", "redis_key"])]
    pub redis_cert: Option<PathBuf>,
    /// That certificate's key
    #[arg(long, env = "YOMI_REDIS_KEY", value_name = "PEM", requires = "redis_cert")]
    pub redis_key: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(next_help_heading = "Timing")]
pub(crate) struct Timing {
    /// How long a seat waits for a player who dropped, before an AI sits in
    #[arg(long, env = "YOMI_GRACE", default_value = "10", value_name = "SECONDS", value_parser = seconds)]
    pub grace: Duration,
    /// How long a room waits with nobody connected, before it is abandoned
    #[arg(long, env = "YOMI_ABANDON_AFTER", default_value = "3600", value_name = "SECONDS", value_parser = seconds)]
    pub abandon_after: Duration,
    /// The time between pings. A link that is silent for three of them is dropped
    #[arg(long, env = "YOMI_HEARTBEAT", default_value = "10", value_name = "SECONDS", value_parser = seconds)]
    pub heartbeat: Duration,
    /// How long a quick match or /ws/ranked waits for others, before AI fills the table
    #[arg(long, env = "YOMI_QUEUE_WAIT", default_value = "10", value_name = "SECONDS", value_parser = seconds)]
    pub queue_wait: Duration,
    /// The longest that an AI may think on its turn
    #[arg(long, env = "YOMI_AI_TIME", default_value = "1", value_name = "SECONDS", value_parser = seconds)]
    pub ai_time: Duration,
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// How many AI may think at length at once. As many again may make a short or rated move [default: the number of cores]
    #[arg(long, env = "YOMI_AI_THREADS", value_name = "N")]
    pub ai_threads: Option<NonZeroUsize>,
    /// How many games may be reviewed at once
    #[arg(long, env = "YOMI_REVIEW_THREADS", default_value = "1", value_name = "N")]
    pub review_threads: NonZeroUsize,
    /// How far training, styles and jobs give way to other work on Linux, from 0 to 19
    #[arg(long, env = "YOMI_NICE", default_value_t = LOWEST_PRIORITY, value_name = "N", value_parser = clap::value_parser!(u8).range(..=19))]
    pub nice: u8,
    /// Rooms open at once
    #[arg(long, env = "YOMI_MAX_ROOMS", default_value_t = 10_000, value_name = "N")]
    pub max_rooms: usize,
    /// Unfinished rooms that one account has made
    #[arg(long, env = "YOMI_MAX_ROOMS_PER_ACCOUNT", default_value_t = 100, value_name = "N")]
    pub max_rooms_per_account: usize,
    /// Unfinished rooms with nobody connected that one address has opened
    #[arg(long, env = "YOMI_MAX_DESERTED_ROOMS_PER_ADDRESS", default_value_t = 500, value_name = "N")]
    pub max_deserted_rooms_per_address: usize,
    /// HTTP connections from one address to one node, besides its websockets
    #[arg(long, env = "YOMI_MAX_CONNECTIONS_PER_ADDRESS", default_value = "1000", value_name = "N")]
    pub max_connections_per_address: NonZeroUsize,
    /// Websockets, mjsonp connections and waits for a quick match at once
    #[arg(long, env = "YOMI_MAX_SOCKETS", default_value_t = 20_000, value_name = "N")]
    pub max_sockets: u32,
    /// Of those, how many may be to the lobby or watch a table
    #[arg(long, env = "YOMI_MAX_ONLOOKERS", default_value_t = 10_000, value_name = "N")]
    pub max_onlookers: u32,
    /// Of those, how many may be from one address
    #[arg(long, env = "YOMI_MAX_ONLOOKERS_PER_ADDRESS", default_value_t = 250, value_name = "N")]
    pub max_onlookers_per_address: usize,
    /// Watchers of one table. One address may have half of them
    #[arg(long, env = "YOMI_MAX_WATCHERS", default_value_t = 200, value_name = "N")]
    pub max_watchers: usize,
    /// Websockets and mjsonp connections that one account may have
    #[arg(long, env = "YOMI_MAX_SOCKETS_PER_ACCOUNT", default_value_t = 200, value_name = "N")]
    pub max_sockets_per_account: usize,
    /// API requests and new sockets from one address
    #[arg(long, env = "YOMI_REQUESTS_PER_MINUTE", default_value = "30000", value_name = "N")]
    pub requests_per_minute: NonZeroU32,
    /// New guests, members and bots from one address
    #[arg(long, env = "YOMI_ACCOUNTS_PER_MINUTE", default_value = "600", value_name = "N")]
    pub accounts_per_minute: NonZeroU32,
    /// Sign-ins, sign-ups and other requests with a password from one address
    #[arg(long, env = "YOMI_PASSWORDS_PER_MINUTE", default_value = "150", value_name = "N")]
    pub passwords_per_minute: NonZeroU32,
    /// Passwords tried for one name from one address or browser. All that are new to the name share three times as many
    #[arg(long, env = "YOMI_GUESSES_PER_MINUTE", default_value = "10", value_name = "N")]
    pub guesses_per_minute: NonZeroU32,
    /// New rooms and quick matches from one address
    #[arg(long, env = "YOMI_ROOMS_PER_MINUTE", default_value = "2400", value_name = "N")]
    pub rooms_per_minute: NonZeroU32,
    /// Reviews asked for from one address
    #[arg(long, env = "YOMI_REVIEWS_PER_MINUTE", default_value = "60", value_name = "N")]
    pub reviews_per_minute: NonZeroU32,
    /// Games uploaded from one address
    #[arg(long, env = "YOMI_UPLOADS_PER_MINUTE", default_value = "120", value_name = "N")]
    pub uploads_per_minute: NonZeroU32,
    /// Uploads that one account may keep
    #[arg(long, env = "YOMI_MAX_UPLOADS_PER_ACCOUNT", default_value_t = 200, value_name = "N")]
    pub max_uploads_per_account: u32,
    /// Answers to puzzles, and requests for particular ones, from one address
    #[arg(long, env = "YOMI_PUZZLES_PER_MINUTE", default_value = "1200", value_name = "N")]
    pub puzzles_per_minute: NonZeroU32,
    /// Messages read from one websocket, each counting once more for every KiB. A faster client is made to wait
    #[arg(long, env = "YOMI_MESSAGES_PER_SECOND", default_value = "500", value_name = "N")]
    pub messages_per_second: NonZeroU32,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const MONTH: f64 = 30.0 * 24.0 * 3600.0;
    let seconds = text.parse().ok().filter(|seconds| (0.01..=MONTH).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds, from 0.01 to 2592000 (30 days)")
}

fn site_name(text: &str) -> Result<String, &'static str> {
    let is_fit = |name: &&str| (1..=40).contains(&name.chars().count()) && !name.contains(disturbs_text);
    Some(text.trim()).filter(is_fit).map(str::to_owned).ok_or("expected one line of 1 to 40 characters")
}

fn network(text: &str) -> Result<IpNet, &'static str> {
    let network = text.trim().parse().or_else(|_| text.trim().parse::<IpAddr>().map(IpNet::from));
    network.map_err(|_| "expected an address or a network, such as 127.0.0.1 or 10.0.0.0/8")
}

/// The URL as a browser would write it in an `Origin` header.
fn origin(text: &str) -> Result<String, &'static str> {
    let origin = text.parse::<Uri>().ok().filter(|uri| uri.path() == "/").and_then(|uri| {
        let scheme = uri.scheme_str().filter(|scheme| matches!(*scheme, "http" | "https"))?;
        let host = uri.authority()?.as_str().to_ascii_lowercase();
        let usual_port = if scheme == "https" { ":443" } else { ":80" };
        Some(format!("{scheme}://{}", host.strip_suffix(usual_port).unwrap_or(&host)))
    });
    origin.ok_or("expected http://HOST or https://HOST, with no path")
}
