// The lesson is a script: each step has a fixed position and one move that is right.

import type { Tile } from "../protocol";
import type { Call } from "../riichi/terms";

/** Tiles are in the short notation of `tilesOf`, and spaces part the groups of a hand. */
export interface Step {
  hand: string;
  /** The hand once the right move is made. */
  after?: string;
  /** The tiles that then complete it. */
  waits?: string;
  river?: { of: "you" | "opponent"; tiles: string };
  /** The tile that has just come. */
  arrival?: { by: "draw" | "discard"; tile: Tile };
  /** Without these, the move is a discard from the hand. */
  choices?: Choice[];
  /** The tile to discard, or the index of a choice. */
  answer: Tile | number;
}

export interface Choice {
  call?: Call;
  tile?: Tile;
}

const READY = "234m 567p 888p 45s 99m";

export const STEPS = {
  sets: {
    hand: READY,
    choices: [{ tile: "6m" }, { tile: "5s" }, { tile: "6s" }, { tile: "8s" }],
    answer: 2,
    after: "234m 567p 888p 456s 99m",
  },
  tenpai: {
    hand: "345m 123p 555z 67s 22s 4z",
    answer: "N",
    after: "345m 123p 555z 67s 22s",
    waits: "58s",
  },
  riichi: { hand: READY, choices: [{ call: "riichi" }, { call: "pass" }], answer: 0, waits: "36s" },
  ron: {
    hand: READY,
    arrival: { by: "discard", tile: "3s" },
    choices: [{ call: "ron" }, { call: "pass" }],
    answer: 0,
    after: "234m 567p 888p 345s 99m",
  },
  yaku: {
    hand: "23m 567p 45s 99m 77z 1p 4z",
    choices: [
      { call: "chi", tile: "1m" },
      { call: "pon", tile: "9m" },
      { call: "pon", tile: "C" },
    ],
    answer: 2,
    after: "23m 567p 45s 99m 1p 777z",
  },
  furiten: {
    hand: READY,
    river: { of: "you", tiles: "4z1p3s6z9s" },
    arrival: { by: "discard", tile: "6s" },
    choices: [{ call: "ron" }, { call: "pass" }],
    answer: 1,
  },
  tsumo: {
    hand: READY,
    river: { of: "you", tiles: "4z1p3s6z9s" },
    arrival: { by: "draw", tile: "6s" },
    choices: [{ call: "tsumo" }, { call: "pass" }],
    answer: 0,
    after: "234m 567p 888p 456s 99m",
  },
  safety: {
    hand: "2458m 3467p 2558s 16z",
    river: { of: "opponent", tiles: "3z9m1s7p5z6m" },
    answer: "7p",
    after: "2458m 346p 2558s 16z",
  },
} satisfies Record<string, Step>;

export type Topic = keyof typeof STEPS;
export const TOPICS = Object.keys(STEPS) as Topic[];
