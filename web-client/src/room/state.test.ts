import { expect, test } from "vitest";
import type { RoomInfo } from "../protocol";
import { secondsLeft } from "./clock";
import { seedMatches } from "./seed";
import { connecting, dropped, type GameReducer, type Frame, receive, type RoomState } from "./state";

/** A game whose view is the number of its events. */
interface Counting {
  event: { type: "step" };
  view: number;
  move: { type: "step" };
  hints: null;
}

const REDUCER: GameReducer<Counting> = { empty: 0, apply: (count) => count + 1, isOver: () => false };
const START = connecting(REDUCER, {} as RoomInfo);
const STEP = { type: "step" } as const;
const SYNCED = { type: "synced" } as const;

function feed(state: RoomState<Counting>, ...frames: Frame<Counting>[]): RoomState<Counting> {
  return frames.reduce((before, frame) => receive(REDUCER, before, frame, 0), state);
}

const PROMPTED = feed(START, SYNCED, { type: "request_action", request_id: 7, possible_actions: [STEP] });

test("after a drop the old view stays until the whole history has come again", () => {
  const replaying = feed(dropped(REDUCER, feed(START, STEP, SYNCED, STEP)), STEP);
  expect(replaying.view).toBe(2);
  expect(feed(replaying, STEP, STEP, SYNCED).view).toBe(3);
});

test("only news of the open prompt closes it", () => {
  expect(feed(PROMPTED, { type: "prompt_closed", request_id: 6, timed_out: true }).prompt?.id).toBe(7);
  expect(feed(PROMPTED, { type: "error", code: "stale", message: "", request_id: 6 }).prompt?.id).toBe(7);
  expect(feed(PROMPTED, { type: "prompt_closed", request_id: 7, timed_out: true }).prompt).toBeNull();
});

test("a refused answer opens the prompt again", () => {
  const answered = { ...PROMPTED, prompt: { ...PROMPTED.prompt!, answered: true } };
  expect(
    feed(answered, { type: "error", code: "illegal", message: "", request_id: 7 }).prompt?.answered,
  ).toBe(false);
});

test("the bank is spent after the turn's own time", () => {
  const time = { grace_ms: 5_000, bank_ms: 20_000, deadline_ms: 25_000 };
  expect(secondsLeft(time, 1_500)).toEqual({ turn: 4, bank: 20, total: 24 });
  expect(secondsLeft(time, 8_000)).toEqual({ turn: 0, bank: 17, total: 17 });
  expect(secondsLeft(time, 99_000)).toEqual({ turn: 0, bank: 0, total: 0 });
});

test("a seed matches the SHA-256 of its bytes and nothing else", () => {
  const hashOfZeros = "66687aadf862bd776c8fc18b8e9f8e20089714856ee233b3902a591d0d5f2925";
  expect(seedMatches("00".repeat(32), hashOfZeros)).toBe(true);
  expect(seedMatches("01".repeat(32), hashOfZeros)).toBe(false);
  expect(seedMatches("not hex", hashOfZeros)).toBe(false);
});

test("a pause lasts until play resumes, and is not taken for an event", () => {
  const paused = feed(START, SYNCED, { type: "paused", cause: "disk_full", message: "" });
  expect([paused.pause, paused.view]).toEqual(["disk_full", 0]);
  expect(feed(paused, { type: "resumed" })).toMatchObject({ pause: null, view: 0 });
});
