//! Enums in text columns, spelled as JSON spells them.

use serde::Serialize;
use serde::de::{DeserializeOwned, IntoDeserializer};
use yomi_protocol::api::{AccountKind, GameKind, RoomStatus};

use super::StoreError;

/// Reads an enum into a row: `#[sqlx(try_from = "EnumColumn")]`.
#[derive(sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct EnumColumn(String);

impl EnumColumn {
    pub fn parse<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        T::deserialize(self.0.as_str().into_deserializer())
    }
}

macro_rules! read_from_column {
    ($($kind:ty),*) => {$(
        impl TryFrom<EnumColumn> for $kind {
            type Error = serde_json::Error;

            fn try_from(column: EnumColumn) -> serde_json::Result<$kind> {
                column.parse()
            }
        }
    )*};
}

read_from_column!(AccountKind, GameKind, RoomStatus);

pub(super) fn to_column(variant: impl Serialize) -> String {
    match serde_json::to_value(variant) {
        Ok(serde_json::Value::String(name)) => name,
        _ => unreachable!("only variants without fields are stored by name"),
    }
}

pub(super) fn from_column<T: DeserializeOwned>(name: &str) -> Result<T, StoreError> {
    Ok(EnumColumn(name.to_owned()).parse()?)
}
