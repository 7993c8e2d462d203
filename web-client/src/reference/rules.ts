import type { MultipleRon, Rules } from "../protocol";
import { defineText, type Phrase } from "../site/language";

const RULE_NAMES = {
  return_points: ["Results count from", "返し点"],
  uma: ["Placement bonus", "ウマ"],
  shared_ties: ["Tied players share a place", "同点は同順位"],
  multiple_ron: ["Several rons on one tile", "同時ロン"],
  kiriage_mangan: ["7,700 rounds up to mangan", "切り上げ満貫"],
  counted_yakuman: ["13 han is a yakuman", "数え役満"],
  double_yakuman: ["Double yakuman", "ダブル役満"],
  double_wind_fu: ["A double-wind pair is 4 fu", "連風牌の雀頭は4符"],
  abortive_draws: ["Abortive draws", "途中流局"],
  nagashi_mangan: ["Nagashi mangan", "流し満貫"],
  bankruptcy: ["A score below zero ends the game", "トビ終了"],
  extension: ["Play goes on until somebody has 30,000", "30,000点未満なら延長"],
  agari_yame: ["A leading last dealer stops after a win", "アガリやめ"],
  tenpai_yame: ["A leading last dealer stops after a draw in tenpai", "テンパイやめ"],
  late_riichi: ["Riichi with no draw to come", "ツモ番なしリーチ"],
  immediate_kan_dora: ["An open kan shows its dora at once", "明槓のドラ即めくり"],
  kokushi_robs_closed_kan: ["Thirteen orphans robs a closed kan", "国士無双の暗槓ロン"],
  liability_covers_stacked: ["Liability covers every yakuman in the hand", "複合役満も全額責任払い"],
  four_kans_liability: ["Liability for a fourth kan", "四槓子の責任払い"],
  melded_wait_is_tenpai: [
    "A wait that only your own melds hold is tenpai",
    "待ち牌を副露で使い切ってもテンパイ",
  ],
} satisfies Partial<Record<keyof Rules, Phrase>>;

export const useRuleNames = defineText(RULE_NAMES);
export const RULES = Object.keys(RULE_NAMES) as (keyof typeof RULE_NAMES)[];

export const useRonNames = defineText({
  head_bump: ["Next in turn wins", "頭ハネ"],
  double: ["Two win, three abort", "ダブロンあり、三家和は流局"],
  triple: ["All win", "トリロンあり"],
} satisfies Record<MultipleRon, Phrase>);
