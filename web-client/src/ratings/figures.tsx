import type { RatingChange } from "../protocol";
import { signed } from "../riichi/terms";
import "./figures.css";
import { useRatingText } from "./text";

export function RatingFigure({ rating, provisional }: { rating: number; provisional: boolean }) {
  const text = useRatingText();
  return (
    <span class="rating-figure">
      {Math.round(rating)}
      {provisional && <abbr title={text.provisional}>?</abbr>}
    </span>
  );
}

/** The rating after a game, and what the game did to it. */
export function RatingMove({ change }: { change: RatingChange }) {
  // Of the figures as shown, so that they add up from one game to the next.
  const gain = Math.round(change.after) - Math.round(change.before);
  return (
    <span class="rating-move">
      <RatingFigure rating={change.after} provisional={change.provisional} />{" "}
      <b class={gain < 0 ? "loss" : "gain"}>{signed(gain)}</b>
    </span>
  );
}
