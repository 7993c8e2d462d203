import { defineText } from "../site/language";
import { whole } from "./formats";

export const useFigureText = defineText({
  games: ["Games", "対局数"],
  gameCount: [
    (count: number) => (count === 1 ? "1 game" : `${whole(count)} games`),
    (count: number) => `${whole(count)}戦`,
  ],
  rank: ["Mean rank", "平均順位"],
  finishes: ["Finishes", "着順分布"],
  ranks: [
    ["1st", "2nd", "3rd", "4th"],
    ["1位", "2位", "3位", "4位"],
  ],
  results: [
    ["Won", "Drawn", "Lost"],
    ["勝ち", "引き分け", "負け"],
  ],
  win_rate: ["Win rate", "和了率"],
  deal_in_rate: ["Deal-in rate", "放銃率"],
  riichi_rate: ["Riichi rate", "立直率"],
  call_rate: ["Call rate", "副露率"],
  win_points: ["Mean win", "平均打点"],
  deal_in_points: ["Mean deal-in", "平均放銃点"],
  win_turn: ["Winning turn", "平均和了巡"],
  score: ["Final score", "平均最終点"],
  thinking: ["Thinking time", "思考時間"],
  intervals: ["± is the 95% interval.", "±は95%信頼区間です。"],
});

export const RATES = ["win_rate", "deal_in_rate", "riichi_rate", "call_rate"] as const;
