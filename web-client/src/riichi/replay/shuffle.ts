// The page deals the game again from its seed, so that the check does not rest on the server's word.
// The recipe is in examples/deal.py, and can never change.

import { sha256 } from "@noble/hashes/sha2";
import { hexToBytes } from "@noble/hashes/utils";
import type { MjaiEvent, StartKyoku, Tile } from "../../protocol";
import { KINDS, sorted, WINDS } from "../tiles/kinds";

/** Where each part of a wall begins. The first 52 tiles are the hands. */
const STARTS = { draw: 52, replacement: 122, indicator: 126, ura: 131 };
const FIVES = ["5m", "5p", "5s"];

function* words(seed: Uint8Array, deal: number, honba: number): Generator<number, never> {
  for (let block = 0; ; block++) {
    const digest = new DataView(sha256(Uint8Array.of(...seed, deal, honba, block >> 8, block & 255)).buffer);
    for (let offset = 0; offset < 32; offset += 4) yield digest.getUint32(offset);
  }
}

/** `redFives` has a count for each suit. */
export function wallOf(seed: string, deal: number, honba: number, redFives: number[]): Tile[] {
  const reds = FIVES.flatMap((five, suit) => Array<Tile>(redFives[suit] ?? 0).fill(five));
  const wall = KINDS.flatMap((kind) => Array<Tile>(4 - (redFives[FIVES.indexOf(kind)] ?? 0)).fill(kind));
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
  let next = { ...STARTS };
  let afterKan = false;
  const compare = (tiles: Tile[], dealt: Tile[]) => {
    const check = checks.at(-1);
    if (!check) return;
    check.shown += tiles.length;
    check.wrong += tiles.filter((tile, index) => tile !== dealt[index]).length;
  };
  const take = (part: keyof typeof STARTS, tile: Tile) => compare([tile], wall.slice(next[part]++));

  for (const event of events) {
    if (event.type === "start_kyoku") {
      wall = wallOf(seed, WINDS.indexOf(event.bakaze) * 4 + event.oya, event.honba, redFives);
      [next, afterKan] = [{ ...STARTS }, false];
      checks.push({ start: event, shown: 0, wrong: 0 });
      for (const [seat, hand] of event.tehais.entries()) {
        const from = ((seat - event.oya + 4) % 4) * 13;
        compare(sorted(hand), sorted(wall.slice(from, from + 13)));
      }
      take("indicator", event.dora_marker);
    } else if (event.type === "tsumo") {
      take(afterKan ? "replacement" : "draw", event.pai);
      afterKan = false;
    } else if (event.type === "dora") take("indicator", event.dora_marker);
    else if (event.type === "hora") compare(event.ura_markers, wall.slice(STARTS.ura));
    else if (event.type.endsWith("kan")) afterKan = true;
  }
  return checks;
}
