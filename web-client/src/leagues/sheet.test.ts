import { expect, test } from "vitest";
import { flipSign, parseScore, shortfall } from "./sheet";

test("a score is read however a phone types it", () => {
  const typed = ["32400", "32,400", "３２４００", "▲1200", flipSign("1200"), "", "-", "32.4"];
  expect(typed.map(parseScore)).toEqual([32_400, 32_400, 32_400, -1_200, -1_200, null, null, null]);
});

test("sticks left on the table count towards the total", () => {
  const lines = ["50000", "48000", "-1000", ""].map((score) => ({ name: "", score }));
  expect(shortfall(lines, 1, 100_000)).toBe(2_000);
});
