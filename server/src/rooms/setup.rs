//! The record of a new room, and the description of any.

use yomi_protocol::api::{Clock, GameKind, NewRoom, Pace, RoomInfo, RoomLeague, RoomStatus, SeatInfo};

use super::queue::Pool;
use crate::Refusal;
use crate::games::{Game, RuleOptions, Setup, check_clock, with_game};
use crate::store::{
    Account, AccountId, DELETED_NAME, GameId, LeagueRow, LeagueTie, Occupant, Purpose, RoomRecord, Settings,
    Stage, StoreError,
};

const BOT_CLOCK: Clock = Clock { turn_ms: 3_000, bank_ms: 15_000 };

/// `doubles` are by seat.
pub(super) fn custom<G: Game>(
    host: &Account,
    request: &NewRoom,
    doubles: Vec<Option<Occupant>>,
) -> Result<RoomRecord, Refusal> {
    let &NewRoom { game, pace, clock, ref seats, shuffle_seats, listed, rated, practice, .. } = request;
    if seats.len() != G::SEATS {
        return Err(Refusal::malformed(format!("the game has {} seats, not {}", G::SEATS, seats.len())));
    }
    check_clock(clock).map_err(Refusal::malformed)?;
    if seats.iter().filter(|seat| *seat == "me").count() > 1 {
        return Err(Refusal::malformed(r#"only one seat can be "me""#));
    }
    let occupant = |seat: &String| match seat.as_str() {
        "me" => Ok(Occupant::Account(host.clone())),
        "open" => Ok(Occupant::Open),
        spec => G::check_ai(spec).map(|spec| Occupant::Ai { spec }).map_err(Refusal::malformed),
    };
    let occupants = seats.iter().zip(doubles).map(|(seat, double)| double.map_or_else(|| occupant(seat), Ok));
    let occupants = occupants.collect::<Result<Vec<_>, _>>()?;
    if occupants.iter().all(Occupant::is_ai) {
        return Err(Refusal::malformed(r#"at least one seat must be "me" or "open""#));
    }
    let options = RuleOptions::requested(request).map_err(Refusal::malformed)?;
    let settings = Settings {
        game,
        seats: G::SEATS,
        options: options.to_stored(),
        pace,
        clock,
        shuffle_seats: shuffle_seats || rated,
        listed,
        rated,
        practice,
        league: None,
    };
    if practice {
        G::PRACTICE.map_err(Refusal::malformed)?;
    }
    if rated {
        check_rated(&settings, &occupants).map_err(Refusal::malformed)?;
    }
    Ok(record(Purpose::Custom, Some(host.id), settings, G::rules(&options), occupants))
}

/// Whether a table that its players chose may be rated. Only a queue seats two accounts at a rated
/// table, since a friend could lose on purpose.
fn check_rated(settings: &Settings, occupants: &[Occupant]) -> Result<(), &'static str> {
    let is_ai = |occupant: &&Occupant| matches!(occupant, Occupant::Ai { .. });
    if settings.practice {
        Err("a table is rated or for practice, never both")
    } else if RuleOptions::of(settings).is_ok_and(|options| !options.house_rules.is_empty()) {
        Err("a rated table plays by a preset, with no house rules")
    } else if settings.clock.is_none() {
        Err("a rated table needs a clock")
    } else if occupants.contains(&Occupant::Open)
        || occupants.iter().filter(is_ai).count() + 1 < occupants.len()
    {
        Err("a rated table has AI in every other seat; a quick match is the rated game against people")
    } else if occupants.iter().filter(is_ai).any(|ai| ai.name().contains(':')) {
        Err("an AI at a rated table takes no options")
    } else {
        Ok(())
    }
}

/// A table with the league's rules, and every seat open.
fn in_league(league: &LeagueRow, purpose: Purpose, stage: Option<Stage>) -> Result<RoomRecord, Refusal> {
    let table = &league.settings.table;
    let options = RuleOptions::for_league(table).map_err(Refusal::malformed)?;
    let (seats, rules) = with_game!(table.game, G => (G::SEATS, G::rules(&options)));
    let settings = Settings {
        game: table.game,
        seats,
        options: options.to_stored(),
        pace: table.pace,
        clock: table.clock,
        shuffle_seats: stage.is_none(),
        listed: false,
        rated: false,
        practice: false,
        league: Some(LeagueTie { id: league.id.clone(), ai: table.ai.clone(), stage }),
    };
    Ok(record(purpose, None, settings, rules, vec![Occupant::Open; seats]))
}

pub(super) fn league_table(host: &Account, league: &LeagueRow) -> Result<RoomRecord, Refusal> {
    let mut room = RoomRecord { host: Some(host.id), ..in_league(league, Purpose::Custom, None)? };
    room.occupants[0] = Occupant::Account(host.clone());
    Ok(room)
}

/// A seat with no account is the AI's.
pub(crate) fn tournament_table(
    league: &LeagueRow,
    stage: Stage,
    seats: &[Option<Account>],
) -> Result<RoomRecord, Refusal> {
    let room = in_league(league, Purpose::Tournament, Some(stage))?;
    let occupants = seats.iter().map(|seat| seat.clone().map_or_else(|| room.filler(), Occupant::Account));
    Ok(RoomRecord { occupants: occupants.collect(), ..room })
}

pub(super) fn rematch<G: Game>(finished: &RoomRecord, by: AccountId) -> Result<RoomRecord, StoreError> {
    let RoomRecord { settings, occupants, .. } = finished;
    let rated = settings.rated && check_rated(settings, occupants).is_ok();
    let mut occupants = occupants.clone();
    if G::ROTATES_SEATS {
        occupants.rotate_left(1);
    }
    let shuffle_seats = settings.shuffle_seats && !G::ROTATES_SEATS;
    let rules = G::rules(&RuleOptions::of(settings)?);
    Ok(record(
        Purpose::Rematch,
        Some(by),
        Settings { rated, shuffle_seats, ..settings.clone() },
        rules,
        occupants,
    ))
}

/// A queue's table, with AI in every seat until the waiters take theirs.
pub(super) fn queued<G: Game>(Pool { purpose, game, options }: Pool) -> RoomRecord {
    let (pace, clock) =
        if purpose == Purpose::Quick { (Pace::Human, Clock::STANDARD) } else { (Pace::Instant, BOT_CLOCK) };
    let settings = Settings {
        game,
        seats: G::SEATS,
        options: options.to_stored(),
        pace,
        clock: Some(clock),
        shuffle_seats: true,
        listed: true,
        rated: true,
        practice: false,
        league: None,
    };
    record(
        purpose,
        None,
        settings,
        G::rules(&options),
        vec![Occupant::Ai { spec: G::default_ai() }; G::SEATS],
    )
}

pub(super) fn validation<G: Game>(pool: Pool, bot: &Account) -> RoomRecord {
    let mut occupants = vec![Occupant::Account(bot.clone())];
    occupants.resize(G::SEATS, Occupant::Ai { spec: G::VALIDATION_AI.into() });
    let table = queued::<G>(pool);
    let settings = Settings { shuffle_seats: false, listed: false, rated: false, ..table.settings };
    RoomRecord { settings, occupants, ..table }
}

fn record(
    purpose: Purpose,
    host: Option<AccountId>,
    settings: Settings,
    rules: String,
    occupants: Vec<Occupant>,
) -> RoomRecord {
    RoomRecord {
        id: GameId::random(),
        status: RoomStatus::Waiting,
        purpose,
        host,
        address: None,
        rules,
        settings,
        // `rand`'s thread generator is ChaCha, seeded by the operating system.
        seed: rand::random(),
        occupants,
        standings: Vec::new(),
        resigned: Vec::new(),
        rematch: None,
        is_ai_starved: false,
    }
}

impl RoomRecord {
    pub(super) fn seat_of(&self, account: AccountId) -> Option<usize> {
        self.occupants
            .iter()
            .position(|occupant| occupant.account().is_some_and(|seated| seated.id == account))
    }

    /// The accounts that have a seat, and have not given the game up.
    pub(crate) fn players(&self) -> impl Iterator<Item = &Account> {
        let seats = self.occupants.iter().enumerate().filter(|(seat, _)| !self.resigned.contains(seat));
        seats.filter_map(|(_, occupant)| occupant.account())
    }

    /// The AI that takes a seat for which there is nobody.
    pub(super) fn filler(&self) -> Occupant {
        let chosen = self.settings.league.as_ref().and_then(|league| league.ai.clone());
        Occupant::Ai { spec: chosen.unwrap_or_else(|| with_game!(self.settings.game, G => G::default_ai())) }
    }

    /// Whether the result goes on a ladder or into standings. Leaving must then neither avoid a loss nor earn a win.
    pub(super) fn result_counts(&self) -> bool {
        self.settings.rated || self.settings.league.is_some()
    }

    /// Any player may start a rematch, so that one absent player cannot block it.
    pub(super) fn may_start(&self, account: AccountId) -> bool {
        self.host == Some(account) || (self.purpose == Purpose::Rematch && self.seat_of(account).is_some())
    }
}

/// All that can be said of a room whose record cannot be read.
pub(super) fn describe_unreadable(id: &GameId, game: GameKind, status: RoomStatus) -> RoomInfo {
    let settings = Settings {
        game,
        seats: 0,
        options: Default::default(),
        pace: Pace::default(),
        clock: None,
        shuffle_seats: false,
        listed: false,
        rated: false,
        practice: false,
        league: None,
    };
    let blank = record(Purpose::Custom, None, settings, String::new(), Vec::new());
    describe(&RoomRecord { id: id.clone(), status, ..blank }, None, |_| false)
}

pub(crate) fn describe(
    room: &RoomRecord,
    viewer: Option<AccountId>,
    connected: impl Fn(usize) -> bool,
) -> RoomInfo {
    let seat_info = |(seat, occupant): (usize, &Occupant)| {
        let (name, connected) = (occupant.name().to_owned(), connected(seat));
        match occupant {
            // Play starts with no seat open, so only a deleted account can have left one.
            Occupant::Open if matches!(room.status, RoomStatus::Playing | RoomStatus::Finished) => {
                SeatInfo::Human { name: DELETED_NAME.into(), connected }
            }
            Occupant::Open => SeatInfo::Open,
            Occupant::Account(account) if account.is_bot() => SeatInfo::Bot { name, connected },
            Occupant::Account(_) => SeatInfo::Human { name, connected },
            Occupant::Ai { .. } | Occupant::Double { .. } => SeatInfo::Ai { name },
        }
    };
    let RuleOptions { length, rules, house_rules, variant } =
        RuleOptions::of(&room.settings).unwrap_or_default();
    let Settings { game, pace, clock, listed, rated, practice, .. } = room.settings;
    let you = viewer.and_then(|viewer| room.seat_of(viewer));
    let you = you.filter(|seat| !(room.is_unfinished() && room.resigned.contains(seat)));
    let league = |LeagueTie { id, ai, stage }: &LeagueTie| RoomLeague {
        id: id.to_string(),
        allows_ai: ai.is_some(),
        round: stage.map(|stage| stage.round),
        is_final: stage.is_some_and(|stage| stage.is_final),
        time_left_ms: None,
    };
    RoomInfo {
        id: room.id.to_string(),
        status: room.status,
        game,
        length,
        rules,
        house_rules,
        variant,
        pace,
        clock,
        listed,
        rated,
        practice,
        seats: room.occupants.iter().enumerate().map(seat_info).collect(),
        you: you.map(|seat| seat as u8),
        host: viewer.is_some_and(|viewer| room.may_start(viewer)),
        rematch: you.and(room.rematch.as_ref()).map(GameId::to_string),
        has_lapsed_seat: false,
        league: room.settings.league.as_ref().map(league),
    }
}
