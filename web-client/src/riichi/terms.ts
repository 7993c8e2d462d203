import type { Wind } from "../protocol";
import { defineText, type Phrase } from "../site/language";
import type { Round } from "./view";

export const useWindNames = defineText({
  E: ["East", "東"],
  S: ["South", "南"],
  W: ["West", "西"],
  N: ["North", "北"],
} satisfies Record<Wind, Phrase>);

/** What players say aloud. */
export const useCallNames = defineText({
  chi: ["Chi", "チー"],
  pon: ["Pon", "ポン"],
  kan: ["Kan", "カン"],
  kita: ["Kita", "北抜き"],
  riichi: ["Riichi", "リーチ"],
  ron: ["Ron", "ロン"],
  tsumo: ["Tsumo", "ツモ"],
  abort: ["Nine terminals", "九種九牌"],
  pass: ["Pass", "パス"],
});

export type Call = keyof ReturnType<typeof useCallNames>;

export const useTerms = defineText({
  round: [
    (wind: string, number: number) => `${wind} ${number}`,
    (wind: string, number: number) => `${wind}${number}局`,
  ],
  honba: [(count: number) => `${count} honba`, (count: number) => `${count}本場`],
  deposits: [(count: number) => `Riichi deposits: ${count}`, (count: number) => `供託${count}本`],
  tilesLeft: [(count: number) => `${count} left`, (count: number) => `残り${count}`],
  norths: [(count: number) => `Norths set aside: ${count}`, (count: number) => `抜きドラ${count}枚`],
  doraMarkers: ["Dora indicators", "ドラ表示牌"],
  uraMarkers: ["Ura dora indicators", "裏ドラ表示牌"],
  table: ["Mahjong table", "麻雀卓"],
  river: ["Discards", "捨て牌"],
  tsumogiri: ["drawn and discarded", "ツモ切り"],
  tenpai: ["Tenpai", "テンパイ"],
  noten: ["Noten", "ノーテン"],
  furiten: ["Furiten", "フリテン"],
  noYaku: ["No yaku", "役なし"],
});

export function useRoundName(): (round: Round) => string {
  const winds = useWindNames();
  const terms = useTerms();
  return (round) => terms.round(winds[round.wind], round.number);
}

/** The round's name, and its honba if there are any. */
export function useHandName(): (round: Round) => string {
  const roundName = useRoundName();
  const terms = useTerms();
  return (round) => roundName(round) + (round.honba ? ` · ${terms.honba(round.honba)}` : "");
}

export function points(amount: number): string {
  return amount.toLocaleString("en").replace("-", "−");
}

export function signed(amount: number, format: (amount: number) => string = points): string {
  return (amount > 0 ? "+" : amount < 0 ? "−" : "±") + format(Math.abs(amount));
}
