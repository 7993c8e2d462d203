import { defineText } from "../../site/language";

export const useAiText = defineText({
  ai: ["AI", "AI"],
  results: ["Results", "成績"],
  none: ["No AI has finished a game yet", "AIが最後まで打った対局はまだありません"],
  noneWhy: [
    "These figures come from games played on this server. Uploaded records and arena matches do not count.",
    "このサーバーで行われた対局の集計です。取り込んだ牌譜とアリーナの対戦は含まれません。",
  ],
  waiting: [
    (games: string) => `Still counting: ${games} to go.`,
    (games: string) => `集計中です（残り${games}）。`,
  ],
  rankNote: [
    "Lower is better. Bars are 95% intervals over games, so several seats in one game count as one. They appear from five games on.",
    "小さいほど好成績です。帯は対局単位の95%信頼区間で、同じ対局の複数の席は1つと数えます。5戦未満では表示しません。",
  ],
  overTime: ["Mean rank over time", "平均順位の推移"],
  thinkingNote: [
    "For a decision with a choice, without waiting for a thread.",
    "選択肢のある判断1回あたり。順番待ちの時間は含みません。",
  ],
  headToHead: ["Head to head", "直接対決"],
  againstPeople: ["Against people", "対人成績"],
  againstPeopleNote: [
    "How often it finished above a person at its table.",
    "同卓した人間より上の着順で終えた割合です。",
  ],
  matrixNote: [
    "How often the row finished above the column, a tie being half. ± is the 95% interval.",
    "行のAIが列の相手より上の着順で終えた割合です（同着は半分）。±は95%信頼区間です。",
  ],
  alpha: ["α by situation", "状況別のα"],
  alphaNote: [
    "The α that each hand was played with, by the place held when it began: 0 is all for speed, and 1 all for points. An east-only game reads the last rows after its first hand.",
    "局の開始時の順位ごとに、実際に使われたαを示します。0は速度のみ、1は打点のみを重視します。東風戦の2局目以降は表の終盤の行を使います。",
  ],
  noAlpha: [
    "Only the adaptive player has an α, and it is not in these games",
    "αを持つのはadaptiveだけで、この範囲には対局がありません",
  ],
  situation: ["Hand", "局"],
  hand: [
    (hand: number) => `${hand > 4 ? "South" : "East"} ${((hand - 1) % 4) + 1}`,
    (hand: number) => `${hand > 4 ? "南" : "東"}${((hand - 1) % 4) + 1}局`,
  ],
  dealer: ["As dealer", "親番"],
  hands: [(count: string) => (count === "1" ? "1 hand" : `${count} hands`), (count: string) => `${count}局`],
});
