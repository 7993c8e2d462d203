import { expect, test, vi } from "vitest";
import { EXAMPLES, FIGURES, seatOf, tilesOf } from "./data";
import { RULES } from "./rules";

// The settings read the browser's language as they load.
vi.mock("../site/settings", () => ({}));

test("every example is drawn with all of its tiles", () => {
  expect(tilesOf("19m5p147z")).toEqual(["1m", "9m", "5p", "E", "N", "C"]);
  for (const example of EXAMPLES) {
    const { concealed, melds } = seatOf(example);
    expect(concealed.length + 3 * melds.length + tilesOf(example.win).length).toBe(14);
  }
});

test("the presets' table has exactly the rules on which they differ", () => {
  const rules = FIGURES.presets.map((preset) => preset.rules as Record<string, unknown>);
  const differs = (rule: string) => new Set(rules.map((preset) => String(preset[rule]))).size > 1;
  expect([...RULES].sort()).toEqual(
    Object.keys(rules[0] ?? {})
      .filter(differs)
      .sort(),
  );
});
