import { expect, test } from "vitest";
import { EXAMPLES, seatOf, tilesOf } from "./data";

test("every example is drawn with all of its tiles", () => {
  expect(tilesOf("19m5p147z")).toEqual(["1m", "9m", "5p", "E", "N", "C"]);
  for (const example of EXAMPLES) {
    const { concealed, melds } = seatOf(example);
    expect(concealed.length + 3 * melds.length + tilesOf(example.win).length).toBe(14);
  }
});
