import type { LearnedHabit } from "../protocol";

export type Verdict = "more" | "less" | "usual" | "unclear";

/** The least shift that is reported, in usual spreads. */
const NOTABLE = 0.75;

/** A habit's shift and the half-width of its 95% interval, in usual spreads. */
export function scaled({ shift, uncertainty, usual_spread }: LearnedHabit): {
  value: number;
  margin: number;
} {
  return { value: shift / usual_spread, margin: (1.96 * uncertainty) / usual_spread };
}

export function verdict(habit: LearnedHabit): Verdict {
  const { value, margin } = scaled(habit);
  if (Math.abs(value) > Math.max(margin, NOTABLE)) return value > 0 ? "more" : "less";
  return margin < 1 ? "usual" : "unclear";
}
