import { defineText } from "../site/language";

export const useRatingText = defineText({
  provisional: ["Provisional", "暫定"],
  yourRating: ["Your rating", "あなたのレート"],
  unmoved: [
    "Unchanged: none of these opponents counts for it",
    "対象となる相手がいないため、変動はありません",
  ],
  aiStarved: [
    "Not rated: the server was too busy to give its AI time to think",
    "サーバーの混雑でAIの思考時間が足りなかったため、レートの対象外です",
  ],
  signUpToPlace: ["Sign up to join the leaderboard", "登録するとランキングに載ります"],
  players: ["Players", "対象"],
  everyone: ["Everyone", "全員"],
  human: ["People", "人間"],
  bot: ["Bots", "ボット"],
  ai: ["AI", "AI"],
  place: ["Place", "順位"],
  player: ["Player", "プレイヤー"],
  rating: ["Rating", "レート"],
  games: ["Games", "対局数"],
  gamesPlayed: [
    (count: number) => (count === 1 ? "1 game" : `${count} games`),
    (count: number) => `${count}戦`,
  ],
  nobody: ["Nobody here has a rating yet", "まだ誰もレートがありません"],
  howToJoin: [
    "A quick match, or a rated game against AI, starts one.",
    "クイック対局か、AIとのレート戦でレートがつきます。",
  ],
  toLobby: ["Find a game", "対局する"],
  previous: ["Previous", "前へ"],
  next: ["Next", "次へ"],
  explanation: [
    (games: number) =>
      `People, bots and AI share one ladder. The AI's ratings are fixed, and a game against an account counts little until that has beaten strong opponents ten times. A rating marked ? has fewer than ${games} games, and no place yet. ± is the range in which the true rating likely lies.`,
    (games: number) =>
      `人間・ボット・AIが同じランキングで競います。AIのレートは固定です。強い相手に10回勝つまでは、そのアカウントとの対局はレートにほとんど影響しません。「?」は${games}戦未満の暫定レートで、順位はまだつきません。±は実力があると見込まれる範囲です。`,
  ],
});
