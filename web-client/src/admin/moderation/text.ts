import { defineText } from "../../site/language";

export const useModerationText = defineText({
  csv: ["CSV", "CSV"],
  newer: ["Newer", "前へ"],
  older: ["Older", "次へ"],
  actions: ["Actions", "操作"],

  people: ["People and bots", "ユーザーとボット"],
  search: ["Search by name", "名前で検索"],
  show: ["Show", "絞り込み"],
  all: ["Everybody", "すべて"],
  banned: ["Banned", "利用停止中"],
  nobody: ["Nobody matches", "該当するユーザーはいません"],
  kind: ["Kind", "種別"],
  joined: ["Joined", "登録日"],
  games: ["Games", "対局数"],
  tokens: ["Tokens", "トークン数"],
  ownedBy: ["Owner:", "所有者:"],
  ownerBanned: ["Owner banned", "所有者が利用停止中"],
  ban: ["Ban", "利用停止"],
  unban: ["Unban", "停止を解除"],
  revoke: ["Revoke tokens", "トークン無効化"],
  reset: ["Reset password", "パスワード再設定"],
  banExplained: [
    "The account and its bots are disconnected, and cannot sign in until the ban is lifted. Their rooms close, except games that others are playing.",
    "このアカウントと所有するボットは切断され、解除されるまでログインできなくなります。ほかの人が対局中の卓を除き、その卓は閉じられます。",
  ],
  unbanExplained: [
    "The account and its bots can play again.",
    "このアカウントと所有するボットが再び対局できるようになります。",
  ],
  revokeExplained: [
    "The account is signed out everywhere. A member can sign in again, and a bot can get a new token. A guest has no way back.",
    "すべての端末からログアウトさせます。メンバーは再ログイン、ボットはトークンの再発行ができますが、ゲストは戻れません。",
  ],
  resetExplained: [
    "The member is signed out everywhere, and you get a new password to pass on.",
    "すべての端末からログアウトさせ、本人に伝えるための新しいパスワードを発行します。",
  ],
  passOn: [
    "It is not shown again. Pass it on, and ask them to change it on their account page.",
    "二度と表示されません。本人に伝え、アカウントのページで変更してもらってください。",
  ],

  rooms: ["Open rooms", "進行中の卓"],
  waitingRooms: ["Waiting", "待機中"],
  playingRooms: ["Playing", "対局中"],
  connections: ["Connections", "接続数"],
  noRooms: ["No room is open", "進行中の卓はありません"],
  room: ["Room", "卓"],
  seats: ["Seats", "席"],
  opened: ["Opened", "作成日時"],
  closeRoom: ["Close room", "卓を閉じる"],
  closeExplained: [
    "The game ends with no result, and its players are told that the table was closed.",
    "対局は結果なしで終了し、参加者には卓が閉じられたことが表示されます。",
  ],

  log: ["What admins have done", "管理者の操作履歴"],
  nothingDone: ["Nothing has been done yet", "操作はまだありません"],
  when: ["When", "日時"],
  action: ["Action", "操作"],
  subject: ["Subject", "対象"],
  commandLine: ["Command line", "コマンドライン"],
});

/** By the word in the log. One that is missing here is shown as it is. */
export const useActionNames = defineText({
  ban: ["Banned", "利用停止"],
  unban: ["Unbanned", "停止を解除"],
  revoke_tokens: ["Revoked tokens", "トークン無効化"],
  reset_password: ["Reset the password", "パスワード再設定"],
  grant_admin: ["Made an admin", "管理者に任命"],
  revoke_admin: ["Unmade an admin", "管理者を解任"],
  invite: ["Made an invitation", "招待を作成"],
  withdraw_invitation: ["Withdrew an invitation", "招待を取り消し"],
  close_room: ["Closed the room", "卓を閉鎖"],
  upload: ["Uploaded records", "牌譜をアップロード"],
  link_name: ["Linked a name", "名前を紐付け"],
  unlink_name: ["Unlinked a name", "名前の紐付けを解除"],
  retrain: ["Started retraining", "再学習を開始"],
  promote: ["Promoted", "バージョンを採用"],
  roll_back: ["Rolled back", "ロールバック"],
  arena: ["Started a match", "対戦を開始"],
  cancel_job: ["Cancelled a job", "ジョブを中止"],
});
