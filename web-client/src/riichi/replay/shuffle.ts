// The page deals the game again from its seed, so that the check does not rest on the server's word.
// The recipe is in examples/deal.py, and can never change.

import { sha256 } from "@noble/hashes/sha2";
import { hexToBytes } from "@noble/hashes/utils";
import type { MjaiEvent, StartKyoku, Tile } from "../../protocol";
import { kindsFor, sorted, WINDS } from "../tiles/kinds";

/** Where the parts of the dead wall begin, counted from the wall's end. */
const DEAD_WALL = { replacements: -14, indicators: -10, ura: -5 };
const FIVES = ["5m", "5p", "5s"];

function* words(seed: Uint8Array, deal: number, honba: number): Generator<number, never> {
  for (let block = 0; ; block++) {
    const digest = new DataView(sha256(Uint8Array.of(...seed, deal, honba, block >> 8, block & 255)).buffer);
    for (let offset = 0; offset < 32; offset += 4) yield digest.getUint32(offset);
  }
}

/** `redFives` has a count for each suit. */
export function wallOf(seed: string, deal: number, honba: number, redFives: number[], seats = 4): Tile[] {
  const kinds = kindsFor(seats);
  const reds = FIVES.flatMap((five, suit) => Array<Tile>(redFives[suit] ?? 0).fill(five)).filter((five) =>
    kinds.includes(five),
  );
  const wall = kinds.flatMap((kind) => Array<Tile>(4 - (redFives[FIVES.indexOf(kind)] ?? 0)).fill(kind));
  wall.push(...reds.map((five) => `${five}r`));
  const stream = words(hexToBytes(seed), deal, honba);
  for (let last = wall.length - 1; last > 0; last--) {
    const choices = last + 1;
    let word = stream.next().value;
    while (word >= Math.floor(0xffffffff / choices) * choices) word = stream.next().value;
    const pick = word % choices;
    [wall[last], wall[pick]] = [wall[pick] as Tile, wall[last] as Tile];
  }
  return wall;
}

export interface WallCheck {
  start: StartKyoku;
  /** How many of the wall's tiles the record shows, and how many of those are not as the seed has them. */
  shown: number;
  wrong: number;
}

/** Compares every tile that was dealt, drawn or turned over with the wall that the seed gives. */
export function checkWalls(events: MjaiEvent[], seed: string, redFives: number[]): WallCheck[] {
  const checks: WallCheck[] = [];
  let wall: Tile[] = [];
  let next = { draw: 0, replacement: 0, indicator: 0 };
  let replacementDue = false;
  const compare = (tiles: Tile[], dealt: Tile[]) => {
    const check = checks.at(-1);
    if (!check) return;
    check.shown += tiles.length;
    check.wrong += tiles.filter((tile, index) => tile !== dealt[index]).length;
  };
  const take = (place: number, tile: Tile) => compare([tile], wall.slice(place));
  // The fifth and later come from the end of the draws.
  const replacement = (index: number) => DEAD_WALL.replacements + (index < 4 ? index : 3 - index);

  for (const event of events) {
    if (event.type === "start_kyoku") {
      const seats = event.tehais.length;
      wall = wallOf(seed, WINDS.indexOf(event.bakaze) * seats + event.oya, event.honba, redFives, seats);
      [next, replacementDue] = [{ draw: 13 * seats, replacement: 0, indicator: DEAD_WALL.indicators }, false];
      checks.push({ start: event, shown: 0, wrong: 0 });
      for (const [seat, hand] of event.tehais.entries()) {
        const from = ((seat - event.oya + seats) % seats) * 13;
        compare(sorted(hand), sorted(wall.slice(from, from + 13)));
      }
      take(next.indicator++, event.dora_marker);
    } else if (event.type === "tsumo") {
      take(replacementDue ? replacement(next.replacement++) : next.draw++, event.pai);
      replacementDue = false;
    } else if (event.type === "dora") take(next.indicator++, event.dora_marker);
    else if (event.type === "hora") compare(event.ura_markers, wall.slice(DEAD_WALL.ura));
    else if (event.type.endsWith("kan") || event.type === "kita") replacementDue = true;
  }
  return checks;
}
