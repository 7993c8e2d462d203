import type { Face } from "../../protocol";
import type { Language } from "../../site/settings";
import { isRed } from "./kinds";

const WORDS: Record<string, Record<Language, string>> = {
  m: { en: " characters", ja: "萬" },
  p: { en: " circles", ja: "筒" },
  s: { en: " bamboo", ja: "索" },
  E: { en: "east wind", ja: "東" },
  S: { en: "south wind", ja: "南" },
  W: { en: "west wind", ja: "西" },
  N: { en: "north wind", ja: "北" },
  P: { en: "white dragon", ja: "白" },
  F: { en: "green dragon", ja: "發" },
  C: { en: "red dragon", ja: "中" },
  r: { en: "red ", ja: "赤" },
  "?": { en: "face-down tile", ja: "伏せ牌" },
};

/** What a screen reader calls a tile. */
export function tileName(tile: Face, language: Language): string {
  const word = (letter: string) => WORDS[letter]?.[language] ?? letter;
  return (isRed(tile) ? word("r") : "") + word(tile.charAt(0)) + word(tile.charAt(1));
}

const DRAGON_MARKS: Record<string, string> = { P: "Wh", F: "G", C: "R" };

/** The corner mark for those who do not read the faces yet. */
export function tileMark(tile: Face): string {
  return DRAGON_MARKS[tile] ?? tile.charAt(0);
}
