//! `/api/site` and `/api/admin/invitations`

use std::ops::RangeInclusive;
use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use jiff::{SignedDuration, Timestamp};
use utoipa_axum::routes;
use yomi_protocol::api::{Invitation, NewInvitation, Site};

use super::Routes;
use super::extract::{Admin, Body, Id};
use crate::store::{InvitationRow, Store, random_code};
use crate::{Config, Refusal};

const MOST_INVITATIONS: usize = 200;
const USES: RangeInclusive<u32> = 1..=1_000;
const DAYS: RangeInclusive<u32> = 1..=365;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(describe))
        .routes(routes!(list_invitations, invite))
        .routes(routes!(withdraw_invitation))
}

/// Gives the site's name, and says who may come in.
#[utoipa::path(get, path = "/api/site", security(()), responses((status = OK, body = Site)))]
async fn describe(State(config): State<Arc<Config>>) -> Json<Site> {
    let access = &config.access;
    Json(Site {
        name: access.site_name.clone(),
        invite_only: access.is_invite_only(),
        no_guests: access.bars_guests(),
        require_sign_in: access.requires_sign_in(),
    })
}

fn invitation(InvitationRow { code, uses_left, expires_at }: InvitationRow) -> Invitation {
    Invitation { code, uses_left, expires_at }
}

/// Lists the invitations that can still be used.
#[utoipa::path(get, path = "/api/admin/invitations", responses((status = OK, body = Vec<Invitation>)))]
async fn list_invitations(State(store): State<Store>, _: Admin) -> Result<Json<Vec<Invitation>>, Refusal> {
    Ok(Json(store.invitations().await?.into_iter().map(invitation).collect()))
}

/// Makes an invitation to sign up.
#[utoipa::path(post, path = "/api/admin/invitations", request_body = NewInvitation, responses((status = OK, body = Invitation)))]
async fn invite(
    State(store): State<Store>,
    Admin(admin): Admin,
    Body(NewInvitation { uses, days, .. }): Body<NewInvitation>,
) -> Result<Json<Invitation>, Refusal> {
    if !USES.contains(&uses) || !DAYS.contains(&days) {
        return Err(Refusal::malformed(format!(
            "an invitation has 1 to {} uses, and lasts 1 to {} days",
            USES.end(),
            DAYS.end()
        )));
    }
    if store.invitations().await?.len() >= MOST_INVITATIONS {
        return Err(Refusal::conflict(format!("{MOST_INVITATIONS} invitations are open; withdraw one")));
    }
    let expiry = Timestamp::now() + SignedDuration::from_hours(24 * i64::from(days));
    let row = InvitationRow { code: random_code(), uses_left: uses, expires_at: expiry.as_millisecond() };
    store.add_invitation(&row).await?;
    store.log_admin_action(&admin, "invite", &format!("{} ×{uses}", hint(&row.code))).await?;
    Ok(Json(invitation(row)))
}

/// Withdraws an invitation.
#[utoipa::path(delete, path = "/api/admin/invitations/{code}", params(("code" = String, Path)), responses((status = NO_CONTENT)))]
async fn withdraw_invitation(
    State(store): State<Store>,
    Admin(admin): Admin,
    Id(code): Id<String>,
) -> Result<StatusCode, Refusal> {
    if !store.delete_invitation(&code).await? {
        return Err(Refusal::not_found("invitation"));
    }
    store.log_admin_action(&admin, "withdraw_invitation", &hint(&code)).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Enough of a code to tell it from the others, since the log is downloaded and passed around.
fn hint(code: &str) -> String {
    code.chars().take(4).chain(['…']).collect()
}
