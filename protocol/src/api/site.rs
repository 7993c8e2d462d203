//! The server itself, and who may come in.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::NameAndPassword;

/// `GET /api/site`, which even a private server answers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Site {
    pub name: String,
    /// Signing up needs an invitation.
    pub invite_only: bool,
    pub no_guests: bool,
    /// Nothing is shown to anybody who has not signed in.
    pub require_sign_in: bool,
}

/// `POST /api/members`
#[derive(Clone, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct SignUp {
    #[serde(flatten)]
    pub member: NameAndPassword,
    /// An invitation's code, where the server asks for one.
    #[serde(default)]
    pub invitation: Option<String>,
}

/// `POST /api/admin/invitations`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
#[non_exhaustive]
pub struct NewInvitation {
    /// How many people may sign up with it.
    pub uses: u32,
    pub days: u32,
}

/// Lets people sign up, at `/sign-up?invitation=CODE`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Invitation {
    pub code: String,
    pub uses_left: u32,
    #[ts(type = "number")]
    pub expires_at: i64,
}
