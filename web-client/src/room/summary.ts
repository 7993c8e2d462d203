import type { Clock, GameKind, GomokuRules, Length, Pace, Preset, RoomInfo } from "../protocol";
import { defineText, type Phrase } from "../site/language";
import { useRoomText } from "./text";

export const useGameNames = defineText({
  riichi: ["Riichi", "リーチ麻雀"],
  sanma: ["Three-player", "三人麻雀"],
  gomoku: ["Gomoku", "五目並べ"],
} satisfies Record<GameKind, Phrase>);

export const useOptionNames = defineText({
  east: ["East only", "東風戦"],
  south: ["Hanchan", "半荘戦"],
  tenhou: ["Tenhou", "天鳳"],
  "mahjong-soul": ["Mahjong Soul", "雀魂"],
  "m-league": ["M.League", "Mリーグ"],
  ema: ["EMA", "EMA"],
  wrc: ["WRC", "WRC"],
  standard: ["Exactly five", "五連のみ"],
  freestyle: ["Five or more", "長連も勝ち"],
  human: ["Natural", "ふつう"],
  instant: ["Instant", "待ち時間なし"],
} satisfies Record<Length | Preset | GomokuRules | Pace, Phrase>);

export function clockFigures(clock: Clock): string {
  return `${clock.turn_ms / 1000}+${clock.bank_ms / 1000}`;
}

type Table = Pick<RoomInfo, "game" | "length" | "rules" | "house_rules" | "variant" | "clock">;

/** A table's options in one line. */
export function useTableSummary(): (table: Table) => string {
  const names = useOptionNames();
  const { sanma, gomoku } = useGameNames();
  const text = useRoomText();
  const preset = ({ rules, house_rules: changes = {} }: Table) =>
    Object.keys(changes).length > 0 ? text.changed(names[rules]) : names[rules];
  return (table) =>
    [
      ...(table.game === "sanma" ? [sanma] : []),
      ...(table.game === "gomoku" ? [gomoku, names[table.variant]] : [names[table.length], preset(table)]),
      table.clock ? text.seconds(clockFigures(table.clock)) : text.noClock,
    ].join(" · ");
}
