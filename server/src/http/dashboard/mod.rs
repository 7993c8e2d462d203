//! The admins' view of the AI and its models, and the jobs that feed them.

mod ai;
mod jobs;
mod models;
mod names;
pub(super) mod upload;

use jiff::civil::Date;
use serde::Deserialize;
use utoipa::IntoParams;
use yomi_protocol::api::{Company, GameKind};

use super::Routes;
use crate::Refusal;
use crate::store::{Day, Scope};

pub(super) fn routes() -> Routes {
    ai::routes().merge(models::routes()).merge(jobs::routes()).merge(names::routes())
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Filter {
    game: Option<GameKind>,
    /// The first day, in UTC.
    #[param(value_type = Option<String>, example = "2025-08-01")]
    from: Option<Date>,
    /// The last day, in UTC.
    #[param(value_type = Option<String>)]
    to: Option<Date>,
    #[param(inline)]
    opponents: Option<Company>,
}

impl Filter {
    fn scope(&self) -> Result<Scope, Refusal> {
        let days = Day::of(self.from.unwrap_or(Date::MIN))..Day::of(self.to.unwrap_or(Date::MAX)).next();
        if days.is_empty() {
            return Err(Refusal::malformed("the first day is after the last"));
        }
        Ok(Scope { game: self.game.unwrap_or_default(), days, company: self.opponents })
    }
}
