import { expect, test } from "vitest";
import type { MjaiEvent } from "../../protocol";
import { dealt, discard, draw, win } from "../samples";
import { timelineOf, turnAt } from "./timeline";

const EVENTS: MjaiEvent[] = [
  ...dealt("1m 1m 1m 4m 5m 6m 7m 8m 9m 1p 2p 3p E"),
  draw(0, "1m"),
  { type: "ankan", actor: 0, consumed: ["1m", "1m", "1m", "1m"] },
  { type: "dora", dora_marker: "C" },
  draw(0, "S"),
  discard(0, "S"),
  { type: "pon", actor: 2, target: 0, pai: "S", consumed: ["S", "S"] },
  discard(2, "9s"),
  win(3, 2),
  win(1, 2),
  { type: "end_kyoku" },
  { type: "end_game", scores: [25000, 26000, 23000, 26000] },
];

test("a step shows one thing that a player did, and a double ron as one", () => {
  const { stops, views, hands } = timelineOf(EVENTS);
  expect(stops).toEqual([2, 3, 4, 6, 7, 8, 9, 11, 13]);
  expect(views[6]?.hand?.doraMarkers).toEqual(["N", "C"]);
  expect(hands).toMatchObject([{ start: 2, end: 11, result: { wins: [{ actor: 3 }, { actor: 1 }] } }]);
});

test("a part of a game ends at its last result, with no standings", () => {
  expect(timelineOf([...EVENTS.slice(0, -1), { type: "end_game" }]).stops.at(-1)).toBe(11);
});

test("a call begins a turn, and the draw after a kan does not", () => {
  const { hands } = timelineOf(EVENTS);
  expect(hands.map((span) => span.turns)).toEqual([[[3], [], [8], []]]);
  expect(hands.flatMap((span) => [2, 3, 9].map((at) => turnAt(span, 0, at)))).toEqual([0, 1, 1]);
});
