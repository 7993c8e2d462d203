//! Enums in text columns, spelled as JSON spells them, and JSON itself.

use serde::Serialize;
use serde::de::{DeserializeOwned, IntoDeserializer};
use yomi_protocol::api::{
    AccountKind, GameKind, LeagueAction, LeagueSettings, LeakKind, PlayerKind, ResultSource, RoomStatus,
    TournamentFormat, TournamentStatus,
};

use super::{RoundProgress, StoreError};

/// Reads an enum into a row: `#[sqlx(try_from = "EnumColumn")]`.
#[derive(Clone, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct EnumColumn(String);

impl EnumColumn {
    pub fn parse<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        T::deserialize(self.0.as_str().into_deserializer())
    }
}

/// Reads JSON into a row: `#[sqlx(try_from = "JsonColumn")]`.
#[derive(sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct JsonColumn(String);

impl JsonColumn {
    fn parse<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        serde_json::from_str(&self.0)
    }
}

macro_rules! read_from_column {
    ($column:ty: $($kind:ty),*) => {$(
        impl TryFrom<$column> for $kind {
            type Error = serde_json::Error;

            fn try_from(column: $column) -> serde_json::Result<$kind> {
                column.parse()
            }
        }
    )*};
}

read_from_column!(EnumColumn: AccountKind, GameKind, LeakKind, PlayerKind, ResultSource, RoomStatus, TournamentStatus);
read_from_column!(JsonColumn: LeagueAction, LeagueSettings, RoundProgress, TournamentFormat);

pub(super) fn to_column(variant: impl Serialize) -> String {
    match serde_json::to_value(variant) {
        Ok(serde_json::Value::String(name)) => name,
        _ => unreachable!("only variants without fields are stored by name"),
    }
}

pub(super) fn from_column<T: DeserializeOwned>(name: &str) -> Result<T, StoreError> {
    Ok(EnumColumn(name.to_owned()).parse()?)
}
