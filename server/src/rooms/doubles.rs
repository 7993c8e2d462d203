//! Giving seats to the AI that imitates a person.

use yomi_protocol::api::NewRoom;

use crate::Refusal;
use crate::games::Game;
use crate::store::{AccountId, DOUBLE_SPEC, Occupant, RoomRecord, Store, StoreError};

async fn find<G: Game>(
    store: &Store,
    host: AccountId,
    of: AccountId,
) -> Result<Option<Occupant>, StoreError> {
    let double = store.doubles(host, G::KIND, Some(of)).await?.pop();
    // The label is part of the name, so that it is also in a record that leaves the server.
    Ok(double.map(|double| Occupant::Double { of: Some(of), name: format!("{} (AI double)", double.name) }))
}

/// For each of the game's seats, the double that the request asks for there.
pub(super) async fn requested<G: Game>(
    store: &Store,
    host: AccountId,
    request: &NewRoom,
) -> Result<Vec<Option<Occupant>>, Refusal> {
    let mut doubles = vec![None; G::SEATS];
    for (double, seat) in doubles.iter_mut().zip(&request.seats) {
        let of = match seat.split_once(':') {
            None if seat == DOUBLE_SPEC => host,
            Some((DOUBLE_SPEC, id)) => AccountId(id.parse().map_err(|_| {
                Refusal::malformed(r#"a double is "double", or "double:" and an account's id"#)
            })?),
            _ => continue,
        };
        G::DOUBLES.map_err(Refusal::malformed)?;
        if request.rated {
            return Err(Refusal::malformed("a table with a double is never rated"));
        }
        *double = Some(find::<G>(store, host, of).await?.ok_or_else(|| match of == host {
            true => Refusal::conflict("you have no double until the AI has learned from a game of yours"),
            false => Refusal::forbidden("that player has no double that others may seat"),
        })?);
    }
    Ok(doubles)
}

/// For a rematch: the usual AI takes the seat of any double that `host` may not seat.
pub(super) async fn recheck<G: Game>(
    store: &Store,
    host: AccountId,
    room: &mut RoomRecord,
) -> Result<(), StoreError> {
    for occupant in &mut room.occupants {
        let double = match occupant {
            Occupant::Double { of: Some(of), .. } => find::<G>(store, host, *of).await?,
            Occupant::Double { of: None, .. } => None,
            _ => continue,
        };
        *occupant = double.unwrap_or_else(|| Occupant::Ai { spec: G::default_ai() });
    }
    Ok(())
}
