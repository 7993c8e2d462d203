import { defineText } from "../site/language";

export const useAccountText = defineText({
  name: ["Name", "名前"],
  password: ["Password", "パスワード"],
  passwordHint: ["At least 8 characters.", "8文字以上。"],
  showPassword: ["Show the password", "パスワードを表示"],
  wrongPair: ["The name or the password is wrong.", "名前かパスワードが違います。"],
  newHere: ["New here?", "はじめての方は"],
  haveAccount: ["Have an account?", "アカウントをお持ちの方は"],
  forgot: [
    "If you have forgotten your password, an admin of this server can reset it.",
    "パスワードを忘れたときは、このサーバーの管理者に再設定を依頼してください。",
  ],
  leavesGuest: [
    "Your games as a guest do not follow you into another account. Sign up to keep them.",
    "ゲストでの対局は別のアカウントには引き継がれません。残すには新規登録してください。",
  ],
  keepsGuest: [
    "Your games as a guest, and what the AI has learned of you, come with you.",
    "ゲストでの対局と、AIが学習したあなたの打ち筋はそのまま引き継がれます。",
  ],
  whyJoin: [
    "An account keeps your name and your games on every device. It needs no email address.",
    "アカウントがあれば、どの端末でも同じ名前と戦績で遊べます。メールアドレスは不要です。",
  ],
  needsInvitation: [
    "Signing up here is by invitation. Ask an admin for a link.",
    "このサイトは招待制です。管理者に招待リンクを依頼してください。",
  ],
  badInvitation: [
    "This invitation is used up, out of date or withdrawn. Ask an admin for a new one.",
    "この招待は使用済み、期限切れ、または取り消されています。管理者に新しい招待を依頼してください。",
  ],
  createAccount: ["Create account", "アカウントを作成"],

  guest: ["Guest", "ゲスト"],
  member: ["Member", "メンバー"],
  bot: ["Bot", "ボット"],
  anAdmin: ["Admin", "管理者"],
  guestExplained: [
    "Only this browser knows you. Choose a password to keep your name and your games, and to play from anywhere.",
    "ゲストの記録はこのブラウザだけに結び付いています。パスワードを決めると、名前と戦績をそのままに、どの端末からでも遊べます。",
  ],
  signOut: ["Sign out", "ログアウト"],
  signOutEverywhere: ["Sign out everywhere", "すべての端末からログアウト"],
  everywhereExplained: [
    "Every browser is signed out, this one included, and leaves its table. Your bots keep their tokens.",
    "このブラウザを含むすべての端末からログアウトし、対局中の接続も切断します。ボットのトークンはそのままです。",
  ],
  guestLeaves: [
    "A guest cannot sign in again. You will no longer be able to reach, download or delete your games.",
    "ゲストは再ログインできません。これまでの記録の閲覧、ダウンロード、削除ができなくなります。",
  ],
  currentPassword: ["Current password", "現在のパスワード"],
  newPassword: ["New password", "新しいパスワード"],
  changePassword: ["Change password", "パスワードを変更"],
  passwordChanged: [
    "Changed. Your other browsers are signed out.",
    "変更しました。ほかの端末はログアウトされました。",
  ],
  yourData: ["Your data", "あなたのデータ"],
  dataExplained: [
    "One file holds all that this server keeps about you: your games, ratings and bots, and what the AI has learned of your play.",
    "対局、レーティング、ボット、AIが学習したあなたの打ち筋など、このサーバーにあるあなたのデータをひとつのファイルで受け取れます。",
  ],
  download: ["Download", "ダウンロード"],
  deleteAccount: ["Delete account", "アカウントを削除"],
  deleteForGood: ["Delete for good", "完全に削除"],
  deletionExplained: [
    "This deletes your account, your ratings, your bots and what the AI has learned of you. The games stay for the others who played them, without your name. It cannot be undone.",
    "アカウント、レーティング、ボット、AIが学習したあなたの打ち筋を削除します。牌譜は同卓者のために、あなたの名前を消して残ります。元には戻せません。",
  ],
  deletionInPlay: ["You also give up your seats in unfinished games.", "進行中の対局の席も失います。"],
});
