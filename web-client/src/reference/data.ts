// `protocol/tests/reference.rs` scores each example on the engine, and writes the figures.

import type { Limit, Tile, Yaku } from "../protocol";
import { KINDS } from "../riichi/tiles/kinds";
import type { Meld, SeatView } from "../riichi/view";
import examples from "./examples.json";
import figures from "./figures.json";

export type TrueYaku = Exclude<Yaku, "dora" | "red_five" | "ura_dora" | "kita">;

export interface Example {
  yaku: TrueYaku;
  hand: string;
  win: string;
  melds?: [Meld["kind"], string][];
}

/** Each pair is for a non-dealer and then the dealer: as the winner of a ron, and as a payer of a tsumo. */
export interface Payments {
  han: number;
  limit: Limit | null;
  ron: number[] | null;
  tsumo: number[] | null;
}

interface Figures {
  yaku: { yaku: TrueYaku; closed: number; open: number; doubles: boolean }[];
  scores: { fu: number; cells: Payments[] }[];
  limits: Payments[];
}

export const EXAMPLES = examples as Example[];
export const FIGURES = figures as Figures;

/** Reads the short notation of books, such as `123m77z`, where `1z` to `7z` are the honours. */
export function tilesOf(notation: string): Tile[] {
  return [...notation.matchAll(/(\d+)([mpsz])/g)].flatMap(([, numbers = "", suit = ""]) =>
    [...numbers].flatMap((number) => KINDS["mpsz".indexOf(suit) * 9 + Number(number) - 1] ?? []),
  );
}

export function seatOf({ hand, melds = [] }: Example): SeatView {
  const meld = ([kind, notation]: [Meld["kind"], string]): Meld => {
    const [tile = "", ...own] = tilesOf(notation);
    return kind === "ankan" ? { kind, own: [tile, ...own] } : { kind, own, called: { tile, from: 3 } };
  };
  return {
    concealed: tilesOf(hand),
    melds: melds.map(meld),
    norths: 0,
    drawn: null,
    river: [],
    riichi: "no",
    score: 0,
  };
}
