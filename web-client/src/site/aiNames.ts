import { defineText } from "./language";

/** By their names in the registry, which records and the API keep. */
const useNames = defineText({
  "yomi-beginner": ["Yomi Beginner", "Yomi 初級"],
  "yomi-casual": ["Yomi Casual", "Yomi 中級"],
  "yomi-club": ["Yomi Club", "Yomi 上級"],
  yomi: ["Yomi Master", "Yomi 最強"],
  adaptive: ["Adaptive", "状況判断型"],
  uct: ["Tree Search", "木探索型"],
  svm: ["Imitator", "模倣型"],
  "svm-tree": ["Shape Imitator", "牌姿模倣型"],
  greedy: ["Greedy", "最速型"],
  tsumogiri: ["Tsumogiri", "ツモ切り君"],
  random: ["Random", "ランダム"],
  "gomoku-easy": ["Gomoku Easy", "五目 初級"],
  "gomoku-medium": ["Gomoku Medium", "五目 中級"],
  "gomoku-hard": ["Gomoku Hard", "五目 上級"],
  "gomoku-opponent": ["Gomoku Reader", "五目 読み型"],
});

/** Gives a built-in AI's name for people, and leaves any other as it is. A table's number for it, as in `yomi 2`, stays. */
export function useReadableName(): (name: string) => string {
  const names = new Map<string, string>(Object.entries(useNames()));
  return (name) => name.replace(/^[a-z-]+(?=( \d)?$)/, (spec) => names.get(spec) ?? spec);
}
