import { useEffect, useRef } from "preact/hooks";
import type { Puzzle } from "../protocol";
import { searchFor } from "../replay/position";
import { signed } from "../riichi/terms";
import { gamePath, Link, puzzlePath } from "../site/router";
import { type Language, useSettings } from "../site/settings";
import type { Outcome } from "./attempt";
import { usePuzzleText } from "./text";

const MINUTE_MS = 60_000;

function fromNow(time: number, language: Language): string {
  const format = new Intl.RelativeTimeFormat(language);
  const minutes = Math.max(1, Math.round((time - Date.now()) / MINUTE_MS));
  if (minutes < 90) return format.format(minutes, "minute");
  return minutes < 36 * 60
    ? format.format(Math.round(minutes / 60), "hour")
    : format.format(Math.round(minutes / 1440), "day");
}

/** The id of an own mistake is its game's, and its place in the record. */
function reviewPath({ id, seat }: Puzzle): string {
  const [game = "", at] = id.split("-");
  return gamePath(game) + searchFor({ at: Number(at), seat, masked: false, panel: "decision" });
}

export function Verdict({
  puzzle,
  outcome,
  onNext,
}: {
  puzzle: Puzzle;
  outcome: Outcome;
  onNext: () => void;
}) {
  const text = usePuzzleText();
  const { language } = useSettings();
  const { solved, rating_change: change, returns_at: returns } = outcome;
  const next = useRef<HTMLButtonElement>(null);
  useEffect(() => next.current?.focus(), []);
  return (
    <div class={`puzzle-verdict ${solved ? "right" : "wrong"}`}>
      <div>
        <p role="alert">
          <b>{solved ? text.solved : text.wrong}</b> {change !== null && signed(change)}
        </p>
        <p class="muted">
          {puzzle.own && `${returns === null ? text.learned : text.returns(fromNow(returns, language))} `}
          <Link href={puzzle.own ? reviewPath(puzzle) : puzzlePath(puzzle.id)}>
            {puzzle.own ? text.inReview : text.permalink}
          </Link>
        </p>
      </div>
      <button ref={next} class="button primary" onClick={onNext}>
        {text.next}
      </button>
    </div>
  );
}
