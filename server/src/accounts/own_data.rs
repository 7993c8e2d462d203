//! Taking one's data away, and deleting it.

use std::sync::Arc;

use serde_json::{Value, json};
use yomi_protocol::api::{ErrorCode, GameKind};

use crate::Refusal;
use crate::event_bus::{EventBus, ServerEvent};
use crate::games::{Learnable, with_game};
use crate::rooms::Rooms;
use crate::store::{Account, AccountId, Player, Store, StoreError, StoredStyle};
use crate::tasks::Tasks;

/// The text of a JSON file, with the same for each of the account's bots inside it.
pub(crate) async fn export(store: &Store, account: &Account) -> Result<String, Refusal> {
    let mut bots = Vec::new();
    for bot in store.bots(Some(account.id)).await? {
        bots.push(export_one(store, bot.id).await?);
    }
    let mut export = export_one(store, account.id).await?;
    export["bots"] = bots.into();
    tokio::task::spawn_blocking(move || format!("{export:#}\n")).await.map_err(task_failed)
}

async fn export_one(store: &Store, account: AccountId) -> Result<Value, Refusal> {
    let mut export = Value::Object(store.export(account).await?);
    export["account"] = export["account"][0].take();
    let player = Player::Account(account);
    for &game in GameKind::all() {
        with_game!(game, G => {
            let style: Option<<G as Learnable>::Style> = store.style(&player).await?;
            export[G::HABITS_FIELD] = json!(style.as_ref().map(StoredStyle::habits));
        });
    }
    Ok(export)
}

/// Deletes accounts, and takes their names out of every game.
pub(crate) struct Eraser {
    store: Store,
    events: EventBus,
    rooms: Arc<Rooms>,
    tasks: Tasks,
}

impl Eraser {
    pub fn new(store: Store, events: EventBus, rooms: Arc<Rooms>, tasks: Tasks) -> Eraser {
        Eraser { store, events, rooms, tasks }
    }

    /// Also deletes the account's bots. It runs in a task of its own, so that a client who hangs up does
    /// not leave it half done.
    pub async fn erase(self: Arc<Self>, owner: AccountId) -> Result<(), Refusal> {
        let task = self.tasks.clone().spawn(async move {
            for account in self.store.with_bots(owner).await? {
                self.erase_one(account).await?;
            }
            Ok(())
        });
        task.await.map_err(task_failed)?
    }

    async fn erase_one(&self, account: AccountId) -> Result<(), StoreError> {
        // While the tokens still work, so that a failure here can be tried again.
        self.store.anonymize(account).await?;
        // With them gone, no page can take again the seat that a room has just freed.
        self.store.replace_tokens(account, None).await?;
        self.events.publish(ServerEvent::SignedOut(account));
        for room in self.store.rooms_holding(account).await? {
            if let Err(error) = self.rooms.forget(&room, account).await {
                tracing::warn!(%room, %error, "the room was not told of a deleted account");
            }
        }
        let style_prefixes = Vec::from_iter(
            GameKind::all().iter().map(|game| with_game!(game, G => <G as Learnable>::Style::KEY_PREFIX)),
        );
        self.store.erase(account, &style_prefixes).await
    }
}

fn task_failed(_: tokio::task::JoinError) -> Refusal {
    Refusal::new(ErrorCode::Internal, "the work broke off; the server's log says why")
}
