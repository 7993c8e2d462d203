//! Keeps the web client's message types equal to the Rust ones.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use ts_rs::{Config, TS, TypeVisitor};
use yomi_protocol::{api, gomoku, mjai, socket};

/// Collects the declaration of a type, and of every type that it names.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new();
        if T::output_path().is_some() && !self.0.contains_key(&T::ident(&config)) {
            let docs = T::docs().unwrap_or_default();
            self.0.insert(T::ident(&config), format!("{docs}export {}\n", T::decl(&config)));
            T::visit_dependencies(self);
        }
        T::visit_generics(self);
    }
}

#[test]
fn the_web_clients_types_are_current() {
    let mut types = Declarations::default();
    types.visit::<(mjai::Event, socket::Notice, socket::WebNotice, socket::Signal)>();
    types.visit::<(api::NewGuest, api::Credentials, api::Me, api::AiPlayer, api::NewRoom, api::Problem)>();
    types.visit::<(api::NameAndPassword, api::PasswordChange, api::BotInfo, api::BotCredentials)>();
    types.visit::<(api::LobbyNotice, api::QuickMatch, api::History)>();
    types.visit::<(api::Leaderboard, api::RatingHistory, api::GameRatings, api::GameRatingReport)>();
    types.visit::<(api::Profile, api::LearnedStyle, api::AiStats, api::StyleStats, api::ImportedNames, api::NameLink)>();
    types.visit::<(api::ModelInfo, api::VersionInfo, api::Promotion, api::Job, api::NewTraining, api::Company)>();
    types.visit::<(api::ReplayInfo, api::Review)>();
    types.visit::<(api::Uploads, api::OwnSeat, api::Leaks, api::Puzzle, api::PuzzleResult, api::PuzzleProgress)>();
    types.visit::<(api::Confirmation, api::NewPassword, api::Activity, api::AdminList<api::Person>)>();
    types.visit::<(api::LiveRoom, api::LoggedAction, api::Doubles, api::DoubleSharing)>();
    types.visit::<(gomoku::Event, gomoku::Move, api::Expectations)>();
    types
        .visit::<(api::Leagues, api::League, api::LeagueLog, api::Joining, api::RoleChange, api::PlayerLink)>(
        );
    types.visit::<(api::LeagueStandings, api::LeagueResults, api::PlayerSeason, api::LeagueUpload)>();
    types.visit::<(api::ScoreSheet, api::Voiding, api::NewPenalty)>();
    types
        .visit::<(api::Tournaments, api::Tournament, api::NewTournament, api::TableCall, api::Replacement)>();
    types.visit::<(api::Site, api::SignUp, api::NewInvitation, api::Invitation)>();
    let declarations: Vec<_> = types.0.into_values().collect();
    let text = format!(
        "// Generated from the Rust types. Refresh with: UPDATE_TYPESCRIPT=1 cargo test --test typescript\n\n{}",
        declarations.join("\n")
    );

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../web-client/src/protocol.ts");
    if env::var_os("UPDATE_TYPESCRIPT").is_some() {
        fs::write(&path, &text).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(
        committed == text,
        "web-client/src/protocol.ts is out of date; its first line says how to refresh it"
    );
}
