import { expect, test } from "vitest";
import { neighbour, positionIn, searchFor } from "./position";

const BOUNDS = { stops: [2, 3, 5, 9], seats: 4, panels: ["review", "game"] };
const USUAL = { at: 2, seat: 1, masked: false, panel: "review" };

test("a link gives back the place that it was made from", () => {
  const position = { at: 5, seat: 3, masked: true, panel: "game" };
  expect(positionIn(searchFor(position), BOUNDS, USUAL)).toEqual(position);
});

test("whatever does not fit the game gives way", () => {
  for (const search of ["", "?at=&seat=", "?at=-1&seat=-1", "?at=1&seat=4&panel=x", "?at=1e3&seat=0.5"])
    expect(positionIn(search, BOUNDS, USUAL)).toEqual(USUAL);
  expect(positionIn("?at=8", BOUNDS, USUAL).at).toBe(5);
  expect(positionIn("?at=99999", BOUNDS, USUAL).at).toBe(9);
});

test("a jump goes to the nearest mark, and not past either end", () => {
  const from = (at: number) => [neighbour(BOUNDS.stops, at, -1), neighbour(BOUNDS.stops, at, 1)];
  expect([2, 4, 5, 9].map(from)).toEqual([
    [undefined, 3],
    [3, 5],
    [3, 9],
    [5, undefined],
  ]);
});
