//! Taking one's data away, and deleting it.

use std::sync::Arc;

use serde_json::{Value, json};
use yomi_ai::gomoku;
use yomi_ai::models::opponent::Style;
use yomi_protocol::api::ErrorCode;

use super::Members;
use crate::Refusal;
use crate::app::App;
use crate::news::News;
use crate::store::{Account, AccountId, AccountKind, Player, Store};

/// The text of a JSON file, with the same for each of the account's bots inside it.
pub(crate) async fn export(store: &Store, account: &Account) -> Result<String, Refusal> {
    let mut bots = Vec::new();
    for bot in store.bots(Some(account.id)).await? {
        bots.push(export_one(store, AccountId(bot.id)).await?);
    }
    let mut export = export_one(store, account.id).await?;
    export["bots"] = bots.into();
    tokio::task::spawn_blocking(move || format!("{export:#}\n")).await.map_err(broke_off)
}

async fn export_one(store: &Store, account: AccountId) -> Result<Value, Refusal> {
    let mut export = Value::Object(store.export(account).await?);
    export["account"] = export["account"][0].take();
    let player = Player::Account(account);
    export["habits"] = json!(store.style::<Style>(&player).await?.as_ref().map(Style::leanings));
    export["gomoku_habits"] =
        json!(store.style::<gomoku::Style>(&player).await?.as_ref().map(gomoku::Style::leanings));
    Ok(export)
}

/// Deletes a person's own account, and their bots.
pub(crate) async fn delete(app: &Arc<App>, account: &Account, password: &str) -> Result<(), Refusal> {
    match account.kind {
        AccountKind::Guest => {}
        AccountKind::Member => Members(app).confirm(account, password).await?,
        AccountKind::Bot => return Err(Refusal::forbidden("a bot is deleted by its owner")),
    }
    erase(app, app.store.household(account.id).await?).await
}

/// In a task of its own, so that a client who hangs up does not leave it half done.
pub(crate) async fn erase(app: &Arc<App>, accounts: Vec<AccountId>) -> Result<(), Refusal> {
    let task = app.tasks.spawn(erase_each(app.clone(), accounts));
    task.await.map_err(broke_off)?
}

async fn erase_each(app: Arc<App>, accounts: Vec<AccountId>) -> Result<(), Refusal> {
    for account in accounts {
        // While the tokens still work, so that a failure here can be tried again.
        app.store.strike_name(account).await?;
        // With them gone, no page can take again the seat that a room has just freed.
        app.store.replace_tokens(account, None).await?;
        app.news.publish(News::SignedOut(account));
        for room in app.store.rooms_remembering(account).await? {
            if let Err(error) = app.rooms.forget(&room, account).await {
                tracing::warn!(%room, %error, "the room was not told of a deleted account");
            }
        }
        app.store.erase(account).await?;
    }
    Ok(())
}

fn broke_off(_: tokio::task::JoinError) -> Refusal {
    Refusal::new(ErrorCode::Internal, "the work broke off; the server's log says why")
}
