import type { Clock, GameKind, Length, Pace, Preset, RoomInfo } from "../protocol";
import { defineText, type Phrase } from "../site/language";
import { useRoomText } from "./text";

export const useGameNames = defineText({
  riichi: ["Riichi", "リーチ麻雀"],
} satisfies Record<GameKind, Phrase>);

export const useOptionNames = defineText({
  east: ["East only", "東風戦"],
  south: ["Hanchan", "半荘戦"],
  tenhou: ["Tenhou", "天鳳"],
  "mahjong-soul": ["Mahjong Soul", "雀魂"],
  "m-league": ["M.League", "Mリーグ"],
  human: ["Natural", "ふつう"],
  instant: ["Instant", "待ち時間なし"],
} satisfies Record<Length | Preset | Pace, Phrase>);

export function clockFigures(clock: Clock): string {
  return `${clock.turn_ms / 1000}+${clock.bank_ms / 1000}`;
}

/** A table's options in one line. */
export function useTableSummary(): (table: Pick<RoomInfo, "length" | "rules" | "clock">) => string {
  const names = useOptionNames();
  const text = useRoomText();
  return ({ length, rules, clock }) =>
    [names[length], names[rules], clock ? text.seconds(clockFigures(clock)) : text.noClock].join(" · ");
}
