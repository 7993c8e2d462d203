import type { Call } from "../terms";
import type { Toggles } from "./menu";

export const CALL_KEYS: Record<Call, string> = {
  chi: "C",
  pon: "P",
  kan: "K",
  kita: "X",
  riichi: "R",
  ron: "W",
  tsumo: "W",
  abort: "Y",
  pass: "Esc",
};

export const TOGGLE_KEYS: Record<keyof Toggles, string> = { autoWin: "A", noCalls: "N", autoDiscard: "T" };
export const DRAWN_KEY = "D";
