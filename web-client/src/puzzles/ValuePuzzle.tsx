import { useResultText } from "../riichi/results/text";
import { useYakuNames } from "../riichi/results/yaku";
import { points } from "../riichi/terms";
import { Tile } from "../riichi/tiles/Tile";
import type { Attempt, Outcome } from "./attempt";
import { Lines, Options, PuzzlePanel, PuzzleTable } from "./parts";
import { usePuzzleText } from "./text";

/** Payments go in hundreds. */
const STEP = 100;

export function ValuePuzzle({ puzzle, question, hand, names, outcome, verdict, onGuess }: Attempt<"value">) {
  const text = usePuzzleText();
  const ranges = question.options.map((least, index) => {
    const next = question.options[index + 1];
    return text.range(points(least), next === undefined ? undefined : points(next - STEP));
  });
  return (
    <>
      <PuzzleTable {...{ puzzle, hand, names }} />
      <PuzzlePanel puzzle={puzzle}>
        <p>{text.valueTask(names[question.of] ?? "")}</p>
        <Options
          label={text.yourAnswer}
          options={ranges}
          picked={outcome?.guess.option}
          answer={outcome?.answer.option}
          onPick={onGuess && ((option) => onGuess({ option }))}
        />
        {verdict}
        {outcome && <Why {...outcome.explanation} isDealer={question.of === hand.round.dealer} />}
      </PuzzlePanel>
    </>
  );
}

function Why({
  clues,
  estimate,
  yakus,
  points: paid,
  isDealer,
}: Outcome<"value">["explanation"] & { isDealer: boolean }) {
  const text = usePuzzleText();
  const result = useResultText();
  const yakuNames = useYakuNames();
  return (
    <>
      <Lines
        title={text.shows}
        lines={clues.map((clue) => [
          <>
            {clue.type === "yakuhai" && <Tile tile={clue.tile} />} {text[clue.type]}
          </>,
          result.han(clue.han),
        ])}
      />
      <p>
        {isDealer && text.isDealer} {text.estimate(points(estimate))}
      </p>
      <Lines
        title={`${text.really}: ${result.points(points(paid))}`}
        lines={yakus.map(([yaku, han]) => [yakuNames[yaku], result.han(han)])}
      />
    </>
  );
}
