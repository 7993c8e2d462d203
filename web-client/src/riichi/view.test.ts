import { expect, test } from "vitest";
import type { MjaiEvent } from "../protocol";
import { dealt, discard, draw, win } from "./samples";
import { meldSlots, riverRows } from "./table/layout";
import { indicated } from "./tiles/kinds";
import { applyEvent, type Meld, NO_GAME } from "./view";

function after(...events: MjaiEvent[]) {
  const game = [...dealt("E 5p 5pr 9s 1m 5p C 2m 3m 4m 7s 8s P"), ...events].reduce(applyEvent, NO_GAME);
  const hand = game.hand!;
  return { game, hand, seat: (index: number) => hand.seats[index]! };
}

/** A sideways tile is in brackets. */
function drawn(meld: Meld | undefined): string {
  return meldSlots(meld!)
    .map(({ tiles, sideways }) => (sideways ? `[${tiles.join(" ")}]` : tiles[0]))
    .join(" ");
}

test("the drawn tile stays apart until the discard", () => {
  expect(after(draw(0, "6s")).seat(0).drawn).toBe("6s");
  const { seat, hand } = after(draw(0, "6s"), discard(0, "5p"));
  expect(seat(0).concealed.join(" ")).toBe("1m 2m 3m 4m 5pr 5p 6s 7s 8s 9s E P C");
  expect(hand.tilesLeft).toBe(69);
});

test("a called tile moves from the river to the side of the meld that it came from", () => {
  const pon = (target: number) =>
    after(draw(target), discard(target, "5p"), {
      type: "pon",
      actor: 0,
      target,
      pai: "5p",
      consumed: ["5p", "5pr"],
    });
  expect([3, 2, 1].map((target) => drawn(pon(target).seat(0).melds[0]))).toEqual([
    "[5p] 5pr 5p",
    "5pr [5p] 5p",
    "5pr 5p [5p]",
  ]);
  expect(pon(2).seat(2).river).toEqual([]);
  expect(pon(2).seat(0).concealed).toHaveLength(11);
});

test("an added tile lies on the called one, and a closed kan shows its red five", () => {
  const { seat } = after(
    draw(1),
    discard(1, "5s"),
    { type: "pon", actor: 2, target: 1, pai: "5s", consumed: ["5s", "5s"] },
    discard(2, "N"),
    draw(2),
    { type: "kakan", actor: 2, pai: "5sr", consumed: ["5s", "5s", "5s"] },
    draw(2),
    { type: "ankan", actor: 2, consumed: ["5m", "5m", "5m", "5mr"] },
  );
  expect(seat(2).melds.map(drawn)).toEqual(["[5sr 5s] 5s 5s", "? 5mr 5m ?"]);
  expect(seat(2).concealed).toHaveLength(7);
});

test("when the riichi tile is called, the next discard lies sideways", () => {
  const { seat, hand } = after(
    draw(1),
    { type: "reach", actor: 1 },
    discard(1, "W"),
    { type: "reach_accepted", actor: 1 },
    { type: "pon", actor: 3, target: 1, pai: "W", consumed: ["W", "W"] },
    ...["1p", "2p"].flatMap((tile) => [draw(1), discard(1, tile, true)]),
  );
  expect(seat(1).river.map(({ tile, sideways }) => [tile, sideways])).toEqual([
    ["1p", true],
    ["2p", false],
  ]);
  expect([seat(1).score, hand.deposits]).toEqual([24_000, 1]);
});

test("a double ron is one result, with the payments summed", () => {
  const { game, hand } = after(
    win(1, 0, { deltas: [-1_000, 1_000, 0, 0] }),
    win(2, 0, { deltas: [-8_000, 0, 8_000, 0] }),
    { type: "end_kyoku" },
  );
  expect(game.finished).toEqual([hand]);
  expect(hand.wins).toHaveLength(2);
  expect(hand.payments).toEqual([-9_000, 1_000, 8_000, 0]);
  expect(hand.seats.map((seat) => seat.score)).toEqual([16_000, 26_000, 33_000, 25_000]);
});

test("a draw opens the hands that are shown and leaves the player's own in sight", () => {
  const { seat } = after({ type: "ryukyoku", tehais: [["?"], ["2s", "1s"], ["?"], ["?"]] });
  expect(seat(0).concealed).toContain("5pr");
  expect(seat(1).concealed).toEqual(["1s", "2s"]);
});

test("players who share a name are numbered", () => {
  const { names } = applyEvent(NO_GAME, { type: "start_game", names: ["greedy", "Me", "greedy", "random"] });
  expect(names).toEqual(["greedy 1", "Me", "greedy 2", "random"]);
});

test("rivers are rows of six, and the third runs on", () => {
  const river = Array.from({ length: 20 }, () => ({ tile: "E", tsumogiri: false, sideways: false }));
  expect(riverRows(river).map((row) => row.length)).toEqual([6, 6, 8]);
});

test("indicators wrap around within their group", () => {
  expect(["9m", "5pr", "N", "C"].map((marker) => indicated(marker))).toEqual(["1m", "6p", "E", "P"]);
  expect(["1m", "9m", "1p"].map((marker) => indicated(marker, 3))).toEqual(["9m", "1m", "2p"]);
});
