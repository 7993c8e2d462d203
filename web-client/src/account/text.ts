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
  createAccount: ["Create account", "アカウントを作成"],
});
