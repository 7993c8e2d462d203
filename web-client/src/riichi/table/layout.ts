import type { Face, Seat } from "../../protocol";
import { HIDDEN, isRed } from "../tiles/kinds";
import { type Discard, type Meld, type SeatView, sideOf } from "../view";

const PLACES = ["near", "right", "far", "left"] as const;
export type Place = (typeof PLACES)[number];

export function placeOf(seat: Seat, viewpoint: Seat, seats: number): Place {
  return PLACES[sideOf(seat, viewpoint, seats)] ?? "near";
}

/** Rows of six. The third row runs on, as there is no room for a fourth. */
export function riverRows(river: Discard[]): Discard[][] {
  return [river.slice(0, 6), river.slice(6, 12), river.slice(12)];
}

/** One place in a meld: an upright tile, or one or two that lie sideways. */
export interface MeldSlot {
  tiles: Face[];
  sideways: boolean;
}

/** Left to right as its owner sees it, with the called tile on the side that it came from. */
export function meldSlots({ own, called, added }: Meld): MeldSlot[] {
  const upright = (tile: Face): MeldSlot => ({ tiles: [tile], sideways: false });
  if (!called) {
    const shown = [...own.filter(isRed), ...own.filter((tile) => !isRed(tile))].slice(0, 2);
    return [HIDDEN, ...shown, HIDDEN].map(upright);
  }
  const slots = own.map(upright);
  const at = called.from === 3 ? 0 : called.from === 2 ? 1 : slots.length;
  slots.splice(at, 0, { tiles: added ? [added, called.tile] : [called.tile], sideways: true });
  return slots;
}

const SIDEWAYS = 4 / 3;
const GAP = 0.25;

/** In tile widths, so that the style sheet can shrink a crowded row to fit. */
function meldsWidth({ melds, norths }: SeatView): number {
  const slots = melds.flatMap(meldSlots);
  return slots.reduce(
    (width, slot) => width + (slot.sideways ? SIDEWAYS : 1),
    melds.length * GAP + (norths ? 1 + GAP : 0),
  );
}

/** What the style sheet needs to know of the hand on the near side. */
export function handSizes(seat: SeatView): Record<string, number> {
  return { "--places": 14 - 3 * seat.melds.length, "--meld-places": meldsWidth(seat) || 1 };
}

/** An upright phone has the hand in two rows of this many. */
const ROW = 7;

export function placeInHand(index: number): Record<string, number> {
  return { "--index": index, "--row": Math.floor(index / ROW), "--column": index % ROW };
}

/** In tile widths: the longest of the river's rows. */
export function riverWidth(river: Discard[]): number {
  return Math.max(6, riverRows(river).at(-1)?.length ?? 0) + SIDEWAYS - 1;
}

/** With room for a drawn tile, whether or not one is held, so that the row keeps its size. */
export function rowWidth(seat: SeatView): number {
  return 14 - 3 * seat.melds.length + 2 * GAP + meldsWidth(seat);
}
