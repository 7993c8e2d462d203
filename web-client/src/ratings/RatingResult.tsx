import { useEffect, useState } from "preact/hooks";
import type { GameRatingReport } from "../protocol";
import { request } from "../site/api";
import { useMe } from "../site/me";
import { Link, signInPath } from "../site/router";
import { RatingMove } from "./figures";
import { useRatingText } from "./text";

const FIRST_RETRY_MS = 300;
const LONGEST_RETRY_MS = 10_000;

/** A game is counted a moment after it ends, so this asks until it has been. */
function useGameRatings(game: string): GameRatingReport | undefined {
  const [ratings, setRatings] = useState<GameRatingReport>();
  const [asked, setAsked] = useState(0);
  useEffect(() => {
    const ask = async () => {
      const answer = await request<GameRatingReport>("GET", `/games/${game}/ratings`).catch(() => undefined);
      if (answer && !answer.pending) setRatings(answer);
      else setAsked(asked + 1);
    };
    const timer = setTimeout(() => void ask(), Math.min(FIRST_RETRY_MS * asked, LONGEST_RETRY_MS));
    return () => clearTimeout(timer);
  }, [game, asked]);
  return ratings;
}

/** What a rated game that has just ended did to the rating of the player in `seat`. */
export function RatingResult({ game, seat }: { game: string; seat: number }) {
  const text = useRatingText();
  const me = useMe();
  const ratings = useGameRatings(game);
  const change = ratings?.seats[seat];
  const unmoved = ratings?.ai_starved ? text.aiStarved : text.unmoved;
  return (
    <p class="rating-result" role="status">
      <span>{text.yourRating}</span>
      {change ? <RatingMove change={change} /> : <span class="muted">{ratings ? unmoved : "…"}</span>}
      {change && me?.kind === "guest" && (
        <Link href={signInPath("/sign-up")} class="muted">
          {text.signUpToPlace}
        </Link>
      )}
    </p>
  );
}
