import { expect, test } from "vitest";
import type { Candidate, MoveKind } from "../../protocol";
import { advantagesOf } from "./advantages";
import { percent } from "./figures";

const CALM = { closed: true, threatened: false };

const move = (type: MoveKind, figures: Partial<Candidate> = {}): Candidate => ({
  action: { type },
  discard: null,
  preference: 0.5,
  expected_rank: 2.5,
  win_chance: 0.2,
  hand_value: 4_000,
  shanten: 1,
  improvers: [],
  acceptance: 20,
  risk: 0,
  feared: null,
  ...figures,
});

test("folding and pushing each have their own case", () => {
  const reducer = move("dahai", { shanten: 2, acceptance: 40, win_chance: 0.05 });
  const push = move("dahai", { risk: 0.12 });
  expect(advantagesOf(reducer, push, CALM)).toEqual(["safer"]);
  expect(advantagesOf(push, reducer, CALM)).toEqual(["closer", "likelier"]);
});

test("small differences get no sentence", () => {
  const slightly = move("dahai", { acceptance: 21, hand_value: 4_300, win_chance: 0.21 });
  expect(advantagesOf(slightly, move("dahai", { risk: 0.005 }), CALM)).toEqual([]);
});

test("only a closed hand has riichi to lose by a call", () => {
  expect([true, false].map((closed) => advantagesOf(move("none"), move("pon"), { ...CALM, closed }))).toEqual(
    [["staysClosed"], []],
  );
});

test("under a threat, a fold is explained by the danger and not by its hand's value", () => {
  const reducer = move("dahai", { shanten: 2, hand_value: 9_000, win_chance: 0.03 });
  const threatened = { closed: false, threatened: true };
  expect(advantagesOf(reducer, move("ankan"), threatened)).toEqual(["noKan"]);
  expect(advantagesOf(move("none"), move("chi"), threatened)).toEqual(["keepsGuard"]);
  expect(advantagesOf(reducer, move("ankan"), CALM)).toEqual(["richer"]);
});

test("passing up a win is excused only by a better place", () => {
  const wins = [2, 4].map((expected_rank) => move("hora", { expected_rank }));
  expect(wins.map((win) => advantagesOf(move("none"), win, CALM))).toEqual([[], ["playsOn"]]);
});

test("only what is certain is shown as 0% or 100%", () => {
  expect([0, 0.0001, 0.034, 0.34, 0.999, 1].map(percent)).toEqual([
    "0%",
    "<0.1%",
    "3.4%",
    "34%",
    ">99%",
    "100%",
  ]);
});
