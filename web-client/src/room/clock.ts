import type { TimeLeft } from "../protocol";

/** Whole seconds left of the turn's own time, of the bank, and of both. */
export function secondsLeft(
  time: TimeLeft,
  elapsedMs: number,
): { turn: number; bank: number; total: number } {
  const seconds = (ms: number) => Math.max(0, Math.ceil(ms / 1000));
  const left = time.deadline_ms - elapsedMs;
  return {
    turn: seconds(time.grace_ms - elapsedMs),
    bank: seconds(Math.min(time.bank_ms, left)),
    total: seconds(left),
  };
}
