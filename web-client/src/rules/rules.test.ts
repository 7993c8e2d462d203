import { expect, test } from "vitest";
import { nearestPreset, presetRules, presetsOf, RULES, withChange } from "./rules";

const TENHOU = presetRules("riichi", "tenhou");

test("the form has every rule of every preset, once", () => {
  for (const preset of presetsOf("riichi")) {
    expect([...RULES, "length"].sort()).toEqual(Object.keys(presetRules("riichi", preset)).sort());
  }
});

test("a change that is undone, or that no longer applies, is dropped", () => {
  expect(withChange(TENHOU, { renhou: true }, { renhou: false })).toEqual({});
  expect(withChange(TENHOU, { strict_sudden_death: true }, { extension: false })).toEqual({
    extension: false,
  });
  expect(withChange(TENHOU, { red_five_counts: [0, 1, 0] }, { red_five_counts: [0, 0, 0] })).toEqual({
    red_fives: false,
  });
});

test("the return and the target stay at or above the starting points", () => {
  const changes = { starting_points: 35_000, return_points: 35_000, target_points: 35_000 };
  expect(withChange(TENHOU, {}, { starting_points: 35_000 })).toEqual(changes);
});

test("a record's rules are shown as changes to the nearest preset", () => {
  const stated = { ...presetRules("riichi", "wrc"), red_fives: true };
  expect(nearestPreset(stated)).toEqual({ game: "riichi", preset: "wrc", houseRules: { red_fives: true } });
});

test("a table of three drops the changes that only four can play by", () => {
  const forFour = { uma: [30_000, 10_000, -10_000, -30_000], renhou: true };
  expect(withChange(presetRules("sanma", "tenhou"), forFour, {})).toEqual({ renhou: true });
  expect(withChange(TENHOU, { tenpai_payments: 1_000 }, {})).toEqual({});
});
