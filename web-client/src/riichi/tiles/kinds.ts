import type { Face, Tile, Wind } from "../../protocol";

export const HIDDEN: Face = "?";
export const WINDS: readonly Wind[] = ["E", "S", "W", "N"];

const SUITS = ["m", "p", "s"].map((suit) => Array.from({ length: 9 }, (_, index) => `${index + 1}${suit}`));
const CYCLES: readonly (readonly Tile[])[] = [...SUITS, WINDS, ["P", "F", "C"]];
export const KINDS = CYCLES.flat();

/** Three players do without 2m to 8m. */
export function kindsFor(seats: number): Tile[] {
  return KINDS.filter((kind) => seats === 4 || !/[2-8]m/.test(kind));
}

export function isRed(tile: Tile): boolean {
  return tile.endsWith("r");
}

/** The plain five for a red five, or the tile itself. */
export function kindOf(tile: Tile): Tile {
  return tile.slice(0, 2);
}

export function sorted(tiles: readonly Face[]): Face[] {
  const rank = (tile: Face) => KINDS.indexOf(kindOf(tile)) * 2 - Number(isRed(tile));
  return [...tiles].sort((a, b) => rank(a) - rank(b));
}

/** The kind that an indicator points to. It is only used to tint tiles: the server does the scoring. */
export function indicated(marker: Tile, seats = 4): Tile {
  const kind = kindOf(marker);
  const cycle =
    CYCLES.find((kinds) => kinds.includes(kind))?.filter((next) => kindsFor(seats).includes(next)) ?? [];
  return cycle[(cycle.indexOf(kind) + 1) % cycle.length] ?? kind;
}
