import type { ComponentType } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Guess, Puzzle, PuzzleResult, Question } from "../protocol";
import { request, REVIEW_TIMEOUT_MS } from "../site/api";
import { ErrorLine } from "../site/fields";
import { useSubmission } from "../site/requests";
import { type Attempt, handAfter, type Outcome, useNames } from "./attempt";
import { MovePuzzle } from "./MovePuzzle";
import { ScoringDrill } from "./ScoringDrill";
import { ValuePuzzle } from "./ValuePuzzle";
import { Verdict } from "./Verdict";
import { WaitPuzzle } from "./WaitPuzzle";

const VIEWS: { [Type in Question["type"]]: ComponentType<Attempt<Type>> } = {
  move: MovePuzzle,
  wait: WaitPuzzle,
  value: ValuePuzzle,
  scoring: ScoringDrill,
};

interface Props {
  puzzle: Puzzle;
  onAnswered: () => void;
  onNext: () => void;
}

/** One puzzle, from its question to its explanation. */
export function PuzzleView({ puzzle, onAnswered, onNext }: Props) {
  const [outcome, setOutcome] = useState<Outcome>();
  const { busy, error, submit } = useSubmission();
  const events = outcome && "events" in outcome.explanation ? outcome.explanation.events : puzzle.events;
  const hand = useMemo(() => handAfter(events), [events]);
  const names = useNames(hand, puzzle.seat);
  const frame = useRef<HTMLDivElement>(null);
  // On a phone the table and the question together fill the screen.
  useLayoutEffect(() => frame.current?.scrollIntoView({ block: "nearest" }), []);

  const guess = (guess: Guess) =>
    submit(async () => {
      const result = await request<PuzzleResult>(
        "POST",
        `/puzzles/${puzzle.id}/answer`,
        guess,
        REVIEW_TIMEOUT_MS,
      );
      setOutcome({ ...result, guess });
      onAnswered();
    });
  const View = VIEWS[puzzle.question.type] as ComponentType<Attempt<Question["type"]>>;
  const verdict = outcome ? <Verdict {...{ puzzle, outcome, onNext }} /> : <ErrorLine error={error} />;
  return (
    <div ref={frame} class={`puzzle asks-${puzzle.question.type}`}>
      {hand && (
        <View
          {...{ puzzle, hand, names, outcome, verdict }}
          question={puzzle.question}
          onGuess={busy || outcome ? undefined : guess}
        />
      )}
    </div>
  );
}
