import { useState } from "preact/hooks";
import type { Tile as TileName } from "../protocol";
import { percent } from "../riichi/advice/figures";
import { Tile, Tiles } from "../riichi/tiles/Tile";
import type { HandView, SeatView } from "../riichi/view";
import type { Attempt, Outcome } from "./attempt";
import { Lines, Options, PuzzlePanel, PuzzleTable } from "./parts";
import { usePuzzleText, useSafetyText } from "./text";

export function WaitPuzzle({
  puzzle,
  question: { options },
  hand,
  names,
  outcome,
  verdict,
  onGuess,
}: Attempt<"wait">) {
  const text = usePuzzleText();
  const [seat, setSeat] = useState<number>();
  const [option, setOption] = useState<number>();
  // From left to right, as they sit.
  const others = [3, 2, 1].map((turns) => (puzzle.seat + turns) % hand.seats.length);
  return (
    <>
      <PuzzleTable {...{ puzzle, hand, names }} />
      <PuzzlePanel puzzle={puzzle}>
        {!outcome && <p>{text.waitTask}</p>}
        <Options
          label={text.who}
          options={others.map((seat) => names[seat])}
          picked={others.indexOf(seat ?? -1)}
          answer={outcome && others.indexOf(outcome.answer.seat ?? -1)}
          onPick={onGuess && ((index) => setSeat(others[index]))}
        />
        <Options
          label={text.onWhat}
          options={options.map((tile) => (
            <Tile key={tile} tile={tile} />
          ))}
          picked={option}
          answer={outcome?.answer.option}
          onPick={onGuess && setOption}
        />
        {!outcome && (
          <button
            class="button primary"
            disabled={!onGuess || seat === undefined || option === undefined}
            onClick={() => option !== undefined && onGuess?.({ option, seat })}
          >
            {text.check}
          </button>
        )}
        {verdict}
        {outcome && <Why {...{ outcome, options, others, hand, names }} />}
      </PuzzlePanel>
    </>
  );
}

/** For how many turns a seat has only let its draws go. */
function unchangedTurns({ river }: SeatView): number {
  return river.length - 1 - river.findLastIndex((discard) => !discard.tsumogiri);
}

interface WhyProps {
  outcome: Outcome<"wait">;
  options: TileName[];
  others: number[];
  hand: HandView;
  names: string[];
}

function Why({ outcome: { explanation, answer }, options, others, hand, names }: WhyProps) {
  const text = usePuzzleText();
  const safety = useSafetyText();
  const signs = (seat?: SeatView) => seat && text.signs(seat.melds.length, unchangedTurns(seat));
  return (
    <>
      <Lines
        title={text.who}
        lines={others.map((seat) => [
          `${names[seat]}: ${signs(hand.seats[seat])}`,
          percent(explanation.tenpai[seat] ?? 0),
        ])}
      />
      <Lines
        title={text.onWhat}
        lines={explanation.clues.map((clue, index) => [
          <>
            <Tile tile={options[index] ?? ""} /> {clue.safety ? safety[clue.safety] : text.live}
          </>,
          percent(clue.chance),
        ])}
      />
      <p class="puzzle-offer">
        {text.reallyWaits(names[answer.seat ?? 0] ?? "")} <Tiles tiles={explanation.waits} />
      </p>
      <p class="muted">{text.chancesAre}</p>
    </>
  );
}
