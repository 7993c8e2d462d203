import { useRef } from "preact/hooks";

/** A finger that bounces, or two that land together, touch again sooner than this. */
export const SETTLE_MS = 300;

/**
 * Tells a deliberate second tap from a slip. It must be on the tile that the tap before lifted, for the same
 * `prompt`, and after a pause. The function is called as a finger lands.
 */
export function useSecondTap(prompt: unknown): (key: string, time: number) => boolean {
  const last = useRef<{ key: string; prompt: unknown; time: number }>();
  return (key, time) => {
    const before = last.current;
    const isSameTile = before?.key === key && before.prompt === prompt;
    if (!isSameTile) last.current = { key, prompt, time };
    return isSameTile && time - before.time >= SETTLE_MS;
  };
}
