import { expect, test } from "vitest";
import { nearestPreset, PRESET_RULES, PRESETS, RULES, withChange } from "./rules";

test("the form has every rule of every preset, once", () => {
  for (const preset of PRESETS) {
    expect([...RULES, "length"].sort()).toEqual(Object.keys(PRESET_RULES[preset]).sort());
  }
});

test("a change that is undone, or that no longer applies, is dropped", () => {
  expect(withChange("tenhou", { renhou: true }, { renhou: false })).toEqual({});
  expect(withChange("tenhou", { strict_sudden_death: true }, { extension: false })).toEqual({
    extension: false,
  });
  expect(withChange("tenhou", { red_five_counts: [0, 1, 0] }, { red_five_counts: [0, 0, 0] })).toEqual({
    red_fives: false,
  });
});

test("the return and the target stay at or above the starting points", () => {
  const changes = { starting_points: 35_000, return_points: 35_000, target_points: 35_000 };
  expect(withChange("tenhou", {}, { starting_points: 35_000 })).toEqual(changes);
});

test("a record's rules are shown as changes to the nearest preset", () => {
  const stated = { ...PRESET_RULES.wrc, red_fives: true };
  expect(nearestPreset(stated)).toEqual({ preset: "wrc", houseRules: { red_fives: true } });
});
