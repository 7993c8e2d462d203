//! Games that people bring from elsewhere. Each is its uploader's alone, and opens to whoever has its id.

use yomi_protocol::api::{ErrorCode, PastSeat, PlayerKind, Upload};
use yomi_protocol::records::{self, Problem, ReadOptions, Refused};

use crate::Refusal;
use crate::records::to_rows;
use crate::store::{Account, AccountId, GameId, NewUpload, Store, StoreError, UploadRow, UploadedSeat};

/// About 70 hands, which bounds what one review can cost.
const LONGEST_LOG: usize = 512 << 10;
const BARE_LINK: &str = "this link only names a game on another site, and the server fetches nothing; \
                         give the record itself, or a viewer link that holds it after #json=";

/// Verifies the one game in a file. It takes milliseconds of CPU, or seconds for a file of thousands.
pub(crate) fn read(file: Vec<u8>, options: ReadOptions) -> Result<NewUpload, Refusal> {
    let is_link = file.trim_ascii_start().starts_with(b"http");
    let mut games = records::read_with("upload", file, options.with_partial_games());
    if games.len() > 1 {
        let count = games.len();
        return Err(Refusal::malformed(format!("this holds {count} games; upload them one at a time")));
    }
    let record = games.remove(0).map_err(|refused| refusal(&refused, is_link))?.record;
    let upload = NewUpload::new(to_rows(GameId::random(), &record), record.fingerprint());
    if upload.size > LONGEST_LOG {
        return Err(Refusal::new(ErrorCode::TooLarge, "the game is too long: the limit is about 70 hands"));
    }
    Ok(upload)
}

fn refusal(refused: &Refused, is_link: bool) -> Refusal {
    Refusal::malformed(match (&refused.problem, refused.hand) {
        (Problem::UnknownFormat, _) if is_link => BARE_LINK.into(),
        (_, Some(hand)) => format!("in hand {} of the record: {}", hand + 1, refused.message()),
        (_, None) => refused.message(),
    })
}

/// Without a `seat`, the owner is looked for by their name, and by those that they had in earlier uploads.
pub(crate) async fn add(
    store: &Store,
    owner: &Account,
    upload: &NewUpload,
    seat: Option<u8>,
    most: u32,
) -> Result<Upload, Refusal> {
    check_seat(seat, &upload.seats)?;
    let mut names = vec![owner.name.clone()];
    for earlier in store.uploads(owner.id).await? {
        let seats = earlier.seats()?;
        names.extend(earlier.seat.and_then(|seat| seats.get(seat as usize)).map(|seat| seat.name.clone()));
    }
    let likely = seat.or_else(|| only_seat_named(&upload.seats, &names));
    let full = || Refusal::conflict(format!("an account may keep {most} uploads; delete one first"));
    let id = store.add_upload(owner.id, upload, likely, most).await?.ok_or_else(full)?;
    if seat.is_some() {
        // The game may have been uploaded before, with another seat.
        choose_seat(store, owner.id, &id, seat).await?;
    }
    Ok(describe(&owned(store, owner.id, &id).await?)?)
}

fn only_seat_named(seats: &[UploadedSeat], names: &[String]) -> Option<u8> {
    // A record without names has the same stand-ins as every other, which say nothing of who is who.
    let is_own = |name: &String| names.contains(name) && !name.starts_with("Player ");
    let mut found = (0..).zip(seats).filter(|(_, seat)| is_own(&seat.name)).map(|(index, _)| index);
    found.next().filter(|_| found.next().is_none())
}

pub(crate) async fn choose_seat(
    store: &Store,
    owner: AccountId,
    id: &GameId,
    seat: Option<u8>,
) -> Result<(), Refusal> {
    let upload = owned(store, owner, id).await?;
    check_seat(seat, &upload.seats()?)?;
    Ok(store.set_upload_seat(&upload, seat).await?)
}

fn check_seat(seat: Option<u8>, seats: &[UploadedSeat]) -> Result<(), Refusal> {
    match seat.is_some_and(|seat| usize::from(seat) >= seats.len()) {
        true => Err(Refusal::malformed(format!("seat is from 0 to {}", seats.len() - 1))),
        false => Ok(()),
    }
}

pub(crate) async fn owned(store: &Store, owner: AccountId, id: &GameId) -> Result<UploadRow, Refusal> {
    store.upload(id).await?.filter(|upload| upload.owner == owner).ok_or_else(|| Refusal::not_found("upload"))
}

pub(crate) fn describe(upload: &UploadRow) -> Result<Upload, StoreError> {
    let past_seat = |UploadedSeat { name, score, rank }| PastSeat {
        name,
        kind: PlayerKind::Human,
        player: None,
        score,
        rank,
    };
    Ok(Upload {
        id: upload.id.to_string(),
        game: upload.kind,
        uploaded_at: upload.stored_at,
        seats: upload.seats()?.into_iter().map(past_seat).collect(),
        seat: upload.seat.map(|seat| seat as u8),
    })
}
