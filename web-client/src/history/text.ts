import { defineText } from "../site/language";

export const useHistoryText = defineText({
  noGames: ["No finished games yet", "終了した対局はまだありません"],
  gamesAppear: [
    "Each game that you finish is kept here, to replay and review.",
    "終了した対局はここに残り、牌譜の再生や検討ができます。",
  ],
  play: ["Play a game", "対局する"],
  older: ["Show older games", "さらに表示"],
  imported: ["Imported", "インポート"],
  won: ["Won", "勝ち"],
  lost: ["Lost", "負け"],
  drawn: ["Draw", "引分"],
});
