import { expect, test } from "vitest";
import { type OpenSeats, DEFAULT_OPTIONS, newRoom } from "./options";

const PLAYERS = ["greedy", "adaptive"].map((name) => ({
  name,
  description_en: "",
  description_ja: "",
  default: name === "adaptive",
}));
const seats = (openSeats: OpenSeats, ...opponents: string[]) =>
  newRoom({ ...DEFAULT_OPTIONS, opponents }, openSeats, PLAYERS).seats;

test("against AI, the default one takes open seats and those of AIs that are gone", () => {
  expect(seats("ai", "open", "greedy", "retired")).toEqual(["me", "adaptive", "greedy", "adaptive"]);
});

test("with friends, at least one seat is open", () => {
  expect(seats("friends", "greedy", "open", "open")).toEqual(["me", "greedy", "open", "open"]);
  expect(seats("friends", "greedy", "greedy", "greedy")).toEqual(["me", "open", "greedy", "greedy"]);
});

test("a rated game has a clock, and is never against people of one's choice", () => {
  const room = (openSeats: OpenSeats) =>
    newRoom({ ...DEFAULT_OPTIONS, stakes: "rated", clock: "off" }, openSeats, PLAYERS);
  expect(room("ai")).toMatchObject({ rated: true, listed: false, clock: { turn_ms: 10_000 } });
  expect(room("friends")).toMatchObject({ rated: false, listed: false });
  expect(room("anyone")).toMatchObject({ rated: false, listed: true });
});
