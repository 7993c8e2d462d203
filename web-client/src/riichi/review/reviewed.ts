import type { ReplayInfo, Review, ReviewedDecision } from "../../protocol";
import type { Playback } from "../../replay/playback";
import { adviceMarks, type Marks } from "../advice/marks";
import type { GameTimeline } from "../replay/timeline";

/** What the panels of a review are drawn from. */
export interface Reviewed {
  review: Review;
  info: ReplayInfo;
  timeline: GameTimeline;
  playback: Playback;
  names: string[];
}

/** The costliest first. */
export function mistakesOf({ mistakes, decisions }: Review): ReviewedDecision[] {
  return mistakes.flatMap((index) => decisions[index] ?? []);
}

export function decisionAt(review: Review, at: number): ReviewedDecision | undefined {
  return review.decisions.find((decision) => decision.at === at);
}

export function reviewMarks({ review, timeline, playback }: Reviewed): Marks | undefined {
  const decision = decisionAt(review, playback.at);
  const seat = timeline.views[playback.at]?.hand?.seats[review.seat];
  if (!decision || !seat) return undefined;
  const { advice, played, grade } = decision;
  const action = advice.candidates[played]?.action;
  return adviceMarks(
    advice,
    seat,
    action?.type === "dahai" && action.pai ? { tile: action.pai, grade } : undefined,
  );
}

/** Where the next mistake in order of cost is, going round at either end. From anywhere else it is the costliest. */
export function mistakeBeside(review: Review, at: number, by: 1 | -1): number {
  const mistakes = mistakesOf(review).map((decision) => decision.at);
  const index = mistakes.indexOf(at);
  return mistakes.at(index < 0 ? 0 : (index + by) % mistakes.length) ?? at;
}
