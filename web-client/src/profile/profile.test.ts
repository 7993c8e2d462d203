import { expect, test } from "vitest";
import { moving } from "./trend";
import { verdict } from "./verdict";

test("a moving rate weighs each game by its hands, and starts when its window is full", () => {
  const winsAndHands = [
    [1, 4],
    [0, 12],
    [3, 3],
  ] as const;
  expect(moving(winsAndHands, 2)).toEqual([
    { x: 1, y: 1 / 16 },
    { x: 2, y: 0.2 },
  ]);
  expect(moving([[0, 0]], 1)).toEqual([]);
});

test("a habit is named only when it is both clear and large", () => {
  const of = (shift: number, uncertainty: number) =>
    verdict({ habit: "calls", shift, uncertainty, usual_spread: 0.7 });
  expect([of(1, 0.2), of(-1, 0.2), of(1, 0.6), of(0.1, 0.01)]).toEqual(["more", "less", "unclear", "usual"]);
});
