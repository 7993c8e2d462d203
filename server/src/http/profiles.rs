//! `/api/players/{player}` and its style, and `/api/me/style`

use axum::Json;
use axum::extract::State;
use utoipa_axum::routes;
use yomi_protocol::api::{GameKind, LearnedStyle, Profile, ProfileKind};

use super::Routes;
use super::extract::{Id, Params, WhichGame, player_named};
use crate::accounts::Caller;
use crate::games::{Setup, with_game};
use crate::learning::read_style;
use crate::store::{AccountId, AccountKind, OwnedAccount, Player, Store};
use crate::{Refusal, figures};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(profile)).routes(routes!(style)).routes(routes!(own_style))
}

/// Whom a profile is of.
struct Subject {
    player: Player,
    name: String,
    kind: ProfileKind,
    /// Who made it, if it is a bot.
    owner: Option<AccountId>,
}

impl Subject {
    /// A linked name stands for its account.
    async fn find(store: &Store, player: Player) -> Result<Subject, Refusal> {
        let missing = || Refusal::not_found("player");
        let unowned = |player, name, kind| Ok(Subject { player, name, kind, owner: None });
        let id = match player {
            Player::Ai(spec) => return unowned(Player::Ai(spec.clone()), spec, ProfileKind::Ai),
            Player::Imported(name) => match store.link_of(&name).await?.ok_or_else(missing)? {
                Some(account) => account,
                None => return unowned(Player::Imported(name.clone()), name, ProfileKind::Imported),
            },
            Player::Account(account) => account,
        };
        let OwnedAccount { account, owner } = store.account(id).await?.ok_or_else(missing)?;
        let kind = match account.kind {
            AccountKind::Guest => ProfileKind::Guest,
            AccountKind::Member => ProfileKind::Member,
            AccountKind::Bot => ProfileKind::Bot,
        };
        Ok(Subject { player: Player::Account(id), name: account.name, kind, owner })
    }

    async fn shows_style_to(&self, store: &Store, viewer: AccountId) -> Result<bool, Refusal> {
        Ok([self.player.account(), self.owner].contains(&Some(viewer)) || store.is_admin(viewer).await?)
    }
}

/// Gives a player's figures. The player is an account's id, `ai:SPEC`, or `name:NAME` for an imported name.
#[utoipa::path(get, path = "/api/players/{player}", security(()), params(("player" = String, Path)), responses((status = OK, body = Profile)))]
async fn profile(
    State(store): State<Store>,
    caller: Option<Caller>,
    Id(path): Id<String>,
) -> Result<Json<Profile>, Refusal> {
    let subject = Subject::find(&store, player_named(&path, caller.as_ref())?).await?;
    let (account, viewer) = (subject.player.account(), caller.map(|caller| caller.account.id));
    let aliases = match account {
        Some(account) => store.aliases(account).await?,
        None => Vec::new(),
    };
    let players =
        Vec::from_iter(aliases.iter().cloned().map(Player::Imported).chain([subject.player.clone()]));
    let careers = figures::careers(&store, &players, store.viewer(viewer).await?).await?;
    let style_visible = match (&subject.player, viewer) {
        (Player::Ai(spec), _) if careers.is_empty() && !is_built_in(spec) => {
            return Err(Refusal::not_found("player"));
        }
        (Player::Ai(_), _) | (_, None) => false,
        (_, Some(viewer)) => subject.shows_style_to(&store, viewer).await?,
    };
    Ok(Json(Profile {
        player: subject.player.to_string(),
        name: subject.name,
        kind: subject.kind,
        aliases,
        careers,
        own: account.is_some() && account == viewer,
        style_visible,
    }))
}

/// Tells how the AI reads a player. Only the player, a bot's owner and admins may ask.
#[utoipa::path(get, path = "/api/players/{player}/style", params(("player" = String, Path), ("game" = Option<GameKind>, Query)), responses((status = OK, body = LearnedStyle)))]
async fn style(
    State(store): State<Store>,
    caller: Caller,
    Id(path): Id<String>,
    Params(WhichGame { game }): Params<WhichGame>,
) -> Result<Json<LearnedStyle>, Refusal> {
    let subject = Subject::find(&store, player_named(&path, Some(&caller))?).await?;
    if !subject.shows_style_to(&store, caller.account.id).await? {
        return Err(Refusal::forbidden("only the player and admins see how the AI reads a player"));
    }
    learned_style(&store, &subject.player, game, &caller).await.map(Json)
}

/// Tells how the AI reads the caller.
#[utoipa::path(get, path = "/api/me/style", params(("game" = Option<GameKind>, Query)), responses((status = OK, body = LearnedStyle)))]
async fn own_style(
    State(store): State<Store>,
    caller: Caller,
    Params(WhichGame { game }): Params<WhichGame>,
) -> Result<Json<LearnedStyle>, Refusal> {
    learned_style(&store, &Player::Account(caller.account.id), game, &caller).await.map(Json)
}

async fn learned_style(
    store: &Store,
    player: &Player,
    game: GameKind,
    caller: &Caller,
) -> Result<LearnedStyle, Refusal> {
    Ok(with_game!(game, G => read_style::<G>(store, player, caller.account.id).await)?)
}

fn is_built_in(spec: &str) -> bool {
    GameKind::all().iter().copied().any(|game| with_game!(game, G => G::check_ai(spec).is_ok()))
}
