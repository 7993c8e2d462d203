import { defineText } from "../../site/language";

export const useTimelineText = defineText({
  hands: ["Hands", "局一覧"],
  turns: ["Turns", "巡目"],
  turn: [(turn: number) => `Turn ${turn}`, (turn: number) => `${turn}巡目`],
  deal: ["Deal", "配牌"],
  partial: ["Part of a game, which counts in no figures", "対局の一部（成績には含まれません）"],
  result: ["Result", "結果"],
  draws: [
    (name: string, tile: string) => `${name} draws ${tile}`,
    (name: string, tile: string) => `${name}、${tile}をツモ`,
  ],
  shuffle: ["Check of the shuffle", "牌山の検証"],
  wallsMatch: [
    (walls: number, tiles: number) =>
      `${walls === 1 ? "The wall comes" : `All ${walls} walls come`} from this seed: ${tiles.toLocaleString("en")} tiles compared`,
    (walls: number, tiles: number) => `全${walls}局の牌山がこのシードと一致しています（${tiles}枚を照合）`,
  ],
  wallsDiffer: [
    (walls: number) => `${walls === 1 ? "One wall does" : `${walls} walls do`} not come from this seed`,
    (walls: number) => `${walls}局の牌山がこのシードと一致しません`,
  ],
  checkedHere: [
    "Your browser has just shuffled each wall again from the seed, and compared every tile that was dealt, drawn or turned over.",
    "このブラウザがシードから各局の牌山を作り直し、配牌・ツモ・ドラ表示牌をすべて照合しました。",
  ],
  importedSeed: [
    "The seed and its hash both came with the imported file, so this server cannot say that the hash was shown before play.",
    "シードとハッシュはどちらも取り込んだファイルのものです。対局前にハッシュが公開されていたかどうかは、このサーバーでは確認できません。",
  ],
  noSeed: [
    "This game was imported without a seed, so its shuffle cannot be checked.",
    "この牌譜にはシードがないため、牌山は検証できません。",
  ],
});
