//! `/api/admin/names`

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{ErrorCode, GameKind, ImportedName, ImportedNames, Job, NameLink};

use crate::Refusal;
use crate::http::Routes;
use crate::http::extract::{Admin, Body, Params};
use crate::jobs::Jobs;
use crate::store::{AccountId, ImportedNameRow, LinkChange, LinkError, Store};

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
    State(store): State<Store>,
    _: Admin,
    Params(wanted): Params<Search>,
) -> Result<Json<ImportedNames>, Refusal> {
    let describe = |ImportedNameRow { name, games, account, account_name }| ImportedName {
        name,
        games: games.unwrap_or(0) as u32,
        account,
        account_name,
    };
    let rows =
        store.imported_names(wanted.search.trim(), &wanted.after, GameKind::default(), PAGE + 1).await?;
    let mut names = Vec::from_iter(rows.into_iter().map(describe));
    let next = (names.len() > PAGE).then(|| names[PAGE - 1].name.clone());
    names.truncate(PAGE);
    Ok(Json(ImportedNames { names, next }))
}

/// Links an imported name to an account, or unlinks it. The answer is the job by which the styles follow.
#[utoipa::path(post, path = "/api/admin/names", request_body = NameLink, responses((status = OK, body = Job)))]
async fn link_name(
    State(store): State<Store>,
    State(jobs): State<Arc<Jobs>>,
    Admin(admin): Admin,
    Body(link): Body<NameLink>,
) -> Result<Json<Job>, Refusal> {
    // PostgreSQL refuses text with a NUL, and no name has one.
    if link.name.contains('\0') {
        return Err(LinkError::NoName.into());
    }
    let LinkChange { account, job } = store.link_name(&link.name, link.account.map(AccountId)).await?;
    jobs.wake();
    let action = if link.account.is_some() { "link_name" } else { "unlink_name" };
    store.log_admin_action(&admin, action, &format!("{} → #{}", link.name, account.0)).await?;
    super::jobs::find(&store, job).await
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
