import { expect, test } from "vitest";
import type { Move } from "../../protocol";
import { discard } from "../samples";
import { automaticMove, discardOf, offers } from "./menu";

const OFF = { autoWin: false, noCalls: false, autoDiscard: false };
const PASS: Move = { type: "none" };
const RON: Move = { type: "hora", actor: 0, target: 2 };
const TSUMO: Move = { type: "hora", actor: 0, target: 0 };
const DRAWN = discard(0, "5p", true);

test("every kind of kan shares a button, and a win comes first", () => {
  const menu = offers([DRAWN, { type: "ankan" }, { type: "kakan" }, TSUMO]);
  expect(menu.map(({ call, ways }) => `${call} ${ways.length}`)).toEqual(["tsumo 1", "kan 2"]);
});

test("a red five, a plain one and the drawn one are three discards", () => {
  const moves = [discard(0, "5pr"), discard(0, "5p"), DRAWN];
  const found = moves.map(({ pai, tsumogiri }) => discardOf(moves, { key: "", tile: pai, drawn: tsumogiri }));
  expect(found).toEqual(moves);
});

test("no toggle gives up a win", () => {
  const toggles = { ...OFF, noCalls: true, autoDiscard: true };
  expect(automaticMove([RON, PASS], toggles, "no")).toBeUndefined();
  expect(automaticMove([TSUMO, DRAWN], toggles, "accepted")).toBeUndefined();
});

test("in riichi the drawn tile goes by itself, unless it could make a kan", () => {
  expect(automaticMove([DRAWN], OFF, "accepted")).toBe(DRAWN);
  expect(automaticMove([DRAWN, { type: "ankan" }], OFF, "accepted")).toBeUndefined();
  expect(automaticMove([DRAWN], OFF, "no")).toBeUndefined();
});
