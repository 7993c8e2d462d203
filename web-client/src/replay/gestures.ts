import type { JSX } from "preact";
import { useRef } from "preact/hooks";

/** How far a trackpad or a finger moves for one step, in pixels. A wheel's notch is at least this. */
const WHEEL_STEP = 50;
const SWIPE_STEP = 36;

/** Handlers by which a wheel, or a finger drawn sideways, steps through the game. */
export function useStepGestures(step: (direction: 1 | -1) => void): JSX.HTMLAttributes<HTMLDivElement> {
  const rolled = useRef(0);
  const finger = useRef(0);
  return {
    onWheel(event) {
      if (event.ctrlKey || scrollsWithin(event.target, event.currentTarget)) return;
      event.preventDefault();
      rolled.current += event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_STEP);
      if (Math.abs(rolled.current) < WHEEL_STEP) return;
      step(rolled.current > 0 ? 1 : -1);
      rolled.current = 0;
    },
    onPointerDown(event) {
      finger.current = event.clientX;
    },
    onPointerMove(event) {
      const moved = event.clientX - finger.current;
      if (event.pointerType !== "touch" || Math.abs(moved) < SWIPE_STEP) return;
      step(moved < 0 ? 1 : -1);
      finger.current = event.clientX;
    },
  };
}

/** A long result over the board keeps the wheel for itself. */
function scrollsWithin(target: EventTarget | null, board: Element): boolean {
  if (!(target instanceof Element) || target === board) return false;
  const scrolls = target.scrollHeight > target.clientHeight && getComputedStyle(target).overflowY === "auto";
  return scrolls || scrollsWithin(target.parentElement, board);
}
