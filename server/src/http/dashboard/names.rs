//! `/api/admin/names`

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{ErrorCode, ImportedNames, Job, NameLink};

use crate::Refusal;
use crate::http::extract::{Admin, Body, Params};
use crate::http::{Routes, Shared};
use crate::store::{AccountId, LinkError};

const PAGE: usize = 50;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_names, link_name))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Search {
    /// A part of the name.
    #[serde(default)]
    search: String,
    /// The `next` of the page before.
    #[serde(default)]
    after: String,
}

/// Lists the names in imported games, in their order.
#[utoipa::path(get, path = "/api/admin/names", params(Search), responses((status = OK, body = ImportedNames)))]
async fn list_names(
    State(app): Shared,
    _: Admin,
    Params(wanted): Params<Search>,
) -> Result<Json<ImportedNames>, Refusal> {
    let mut names = app.store.imported_names(wanted.search.trim(), &wanted.after, PAGE + 1).await?;
    let next = (names.len() > PAGE).then(|| names[PAGE - 1].name.clone());
    names.truncate(PAGE);
    Ok(Json(ImportedNames { names, next }))
}

/// Links an imported name to an account, or unlinks it. The answer is the job by which the styles follow.
#[utoipa::path(post, path = "/api/admin/names", request_body = NameLink, responses((status = OK, body = Job)))]
async fn link_name(
    State(app): Shared,
    Admin(admin): Admin,
    Body(link): Body<NameLink>,
) -> Result<Json<Job>, Refusal> {
    // PostgreSQL refuses text with a NUL, and no name has one.
    if link.name.contains('\0') {
        return Err(LinkError::NoName.into());
    }
    let (account, job) = app.store.link_name(&link.name, link.account.map(AccountId)).await?;
    app.jobs.wake();
    let action = if link.account.is_some() { "link_name" } else { "unlink_name" };
    app.store.log_admin_action(&admin, action, &format!("{} → #{}", link.name, account.0)).await?;
    super::jobs::find(&app, job).await
}

impl From<LinkError> for Refusal {
    fn from(error: LinkError) -> Refusal {
        match error {
            LinkError::Store(error) => error.into(),
            LinkError::NoName | LinkError::NoAccount => Refusal::new(ErrorCode::NotFound, error),
            _ => Refusal::conflict(error),
        }
    }
}
