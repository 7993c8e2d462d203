import { expect, test } from "vitest";
import { costRate, movingRates } from "./rates";

const game = (hands: number, ...costs: number[]) => ({ id: "", hands, costs });

test("a single hand weighs less than a hanchan", () => {
  const games = [game(9, 0.25, 0.5), game(1, 0.25, 0)];
  expect([costRate(games), costRate(games, 0), costRate([])]).toEqual([1, 0.5, 0]);
});

test("a bad game leaves the moving rate after five more", () => {
  const games = [game(10, 5), ...Array.from({ length: 5 }, () => game(10, 0))];
  expect(movingRates(games)).toEqual([5, 2.5, 5 / 3, 1.25, 1, 0]);
});
