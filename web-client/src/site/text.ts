import type { ErrorCode } from "../protocol";
import { ApiError } from "./api";
import { defineText, type Phrase } from "./language";

export const useSiteText = defineText({
  home: ["Home", "ホーム"],
  menu: ["Menu", "メニュー"],
  site: ["Site", "サイト"],
  lobby: ["Lobby", "ロビー"],
  leaderboard: ["Leaderboard", "ランキング"],
  leagues: ["Leagues", "リーグ"],
  membersOnly: ["This site is for its members.", "このサイトはメンバー限定です。"],
  signInToPlay: ["Sign in to play", "ログインして対局する"],
  history: ["History", "対局履歴"],
  reference: ["Rules", "ルール"],
  bots: ["Bots", "ボット"],
  admin: ["Admin", "管理"],
  profile: ["Your profile", "プロフィール"],
  account: ["Account", "アカウント"],
  signIn: ["Sign in", "ログイン"],
  signUp: ["Sign up", "新規登録"],
  cancel: ["Cancel", "キャンセル"],
  reload: ["Reload", "再読み込み"],
  settings: ["Settings", "設定"],
  close: ["Close", "閉じる"],
  copy: ["Copy", "コピー"],
  copied: ["Copied", "コピーしました"],
  copyByHand: ["The link is selected: copy it from the box.", "選択されたリンクをコピーしてください。"],
  language: ["Language", "言語"],
  sound: ["Sound", "効果音"],
  tileNumbers: ["Numbers on tiles", "牌に数字を表示"],
  shortcuts: ["Letter shortcuts", "文字キーのショートカット"],
  phrases: ["Phrases at the table", "定型文チャット"],
  yourName: ["Your name", "名前"],
  loading: ["Loading…", "読み込み中…"],
  noSuchPage: ["There is no such page", "ページが見つかりません"],
  unreachable: ["The server cannot be reached.", "サーバーに接続できません。"],
});

/** The server's own message names the cause best, but it is in English only. */
const useProblemHeadings = defineText({
  malformed: ["", "リクエストが正しくありません。"],
  invalid_name: ["", "この名前は使えません。"],
  too_large: ["", "リクエストが大きすぎます。"],
  rate_limited: ["", "しばらく待ってからお試しください。"],
  unauthorized: ["", "ログインするか、名前を入力してください。"],
  forbidden: ["", "この操作はできません。"],
  not_found: ["", "見つかりません。"],
  conflict: ["", "今はこの操作ができません。"],
  room_full: ["", "満席です。"],
  illegal: ["", "その操作は選べません。"],
  stale: ["", "時間切れです。"],
  replaced: ["", "別の画面で接続されました。"],
  unavailable: ["", "サーバーが混み合っています。"],
  internal: ["", "サーバーでエラーが起きました。"],
} satisfies Record<Exclude<ErrorCode, PlainCode>, Phrase>);

/** The codes that have one cause, which needs no more said. */
const PLAIN_PROBLEMS = {
  name_taken: [
    "That name belongs to a member, a bot or an AI.",
    "その名前はメンバー、ボット、またはAIが使っています。",
  ],
  invalid_password: [
    "A password has 8 to 128 characters, and is not your name.",
    "パスワードは8〜128文字で、名前とは別のものにしてください。",
  ],
  wrong_password: ["The password is wrong.", "パスワードが違います。"],
  banned: ["This account is banned.", "このアカウントは利用停止中です。"],
} satisfies Partial<Record<ErrorCode, Phrase>>;
type PlainCode = keyof typeof PLAIN_PROBLEMS;
const usePlainProblems = defineText(PLAIN_PROBLEMS);
const isPlain = (code: ErrorCode): code is PlainCode => code in PLAIN_PROBLEMS;

/** Puts a failed request, or an error frame, into words. */
export function useErrorText(): (error: unknown) => string {
  const headings = useProblemHeadings();
  const plain = usePlainProblems();
  const { unreachable } = useSiteText();
  return (error) => {
    if (!(error instanceof ApiError)) return unreachable;
    if (isPlain(error.code)) return plain[error.code];
    const cause = error.message.charAt(0).toUpperCase() + error.message.slice(1);
    return headings[error.code] ? `${headings[error.code]}（${cause}）` : cause;
  };
}
