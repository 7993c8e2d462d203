import type { DrawReason, Limit } from "../../protocol";
import { defineText, type Phrase } from "../../site/language";

export const useResultText = defineText({
  next: ["Continue", "次へ"],
  viewTable: ["View the table", "卓を見る"],
  showResult: ["Show the result", "結果を見る"],
  from: [(name: string) => `from ${name}`, (name: string) => `放銃：${name}`],
  liable: [(name: string) => `${name} is liable`, (name: string) => `責任払い：${name}`],
  han: [(han: number) => `${han} han`, (han: number) => `${han}翻`],
  hanFu: [
    (han: number, fu: number) => `${han} han ${fu} fu`,
    (han: number, fu: number) => `${fu}符 ${han}翻`,
  ],
  points: [(points: string) => points, (points: string) => `${points}点`],
  manyYakuman: [
    (count: number) => (count === 2 ? "Double yakuman" : `${count}× yakuman`),
    (count: number) => (count === 2 ? "ダブル役満" : `${count}倍役満`),
  ],
  winningTile: ["winning tile", "和了牌"],
  payments: ["Payments", "点数移動"],
  standings: ["Final standings", "最終結果"],
  rank: [(rank: number) => ["1st", "2nd", "3rd", "4th"][rank - 1] ?? "", (rank: number) => `${rank}位`],
});

export const useLimitNames = defineText({
  mangan: ["Mangan", "満貫"],
  haneman: ["Haneman", "跳満"],
  baiman: ["Baiman", "倍満"],
  sanbaiman: ["Sanbaiman", "三倍満"],
  yakuman: ["Yakuman", "役満"],
} satisfies Record<Limit, Phrase>);

export const useDrawNames = defineText({
  fanpai: ["Exhaustive draw", "流局"],
  nagashimangan: ["Nagashi mangan", "流し満貫"],
  kyushukyuhai: ["Abortive draw: nine terminals", "九種九牌"],
  sufonrenta: ["Abortive draw: four winds", "四風連打"],
  suchareach: ["Abortive draw: four riichi", "四家立直"],
  sukaikan: ["Abortive draw: four kans", "四槓散了"],
  sanchaho: ["Abortive draw: three rons", "三家和"],
} satisfies Record<DrawReason, Phrase>);
