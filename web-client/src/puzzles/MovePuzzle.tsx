import { useState } from "preact/hooks";
import type { PlannedMove, PuzzleKind, Tile as TileName } from "../protocol";
import { Candidates } from "../riichi/advice/Candidates";
import { MoveLabel } from "../riichi/advice/MoveLabel";
import { Reads } from "../riichi/advice/Reads";
import { Reasons } from "../riichi/advice/Reasons";
import { heldTiles } from "../riichi/play/menu";
import { usePlayText } from "../riichi/play/text";
import { handSizes } from "../riichi/table/layout";
import { Melds } from "../riichi/table/Melds";
import { Tile } from "../riichi/tiles/Tile";
import type { SeatView } from "../riichi/view";
import { classes } from "../site/classes";
import type { Attempt, Outcome } from "./attempt";
import { Options, PuzzlePanel, PuzzleTable } from "./parts";
import { usePuzzleText } from "./text";

/** A choice among all discards is made in the hand, and any other with buttons. */
export function MovePuzzle({
  puzzle,
  question: { options },
  hand,
  names,
  outcome,
  verdict,
  onGuess,
}: Attempt<"move">) {
  const text = usePuzzleText();
  const [lifted, setLifted] = useState<{ key: string; option: number }>();
  const near = hand.seats[puzzle.seat];
  const inHand = options.length > 2;
  const tile = lifted && options[lifted.option]?.discard;
  const shown = [...options.keys()].filter(
    (option) => !inHand || option === outcome?.guess.option || option === outcome?.answer.option,
  );
  return (
    <>
      <PuzzleTable {...{ puzzle, hand, names }}>
        {inHand && near && (
          <PickableHand
            seat={near}
            lifted={lifted?.key}
            options={onGuess ? options.map(({ discard }) => discard) : []}
            onLift={(key, option) => setLifted({ key, option })}
          />
        )}
      </PuzzleTable>
      <PuzzlePanel puzzle={puzzle}>
        {hand.claimable && (
          <p class="puzzle-offer">
            {text.offered(names[hand.claimable.seat] ?? "")} <Tile tile={hand.claimable.tile} />
          </p>
        )}
        {shown.length > 0 ? (
          <Options
            label={text.yourAnswer}
            options={shown.map(
              (option) =>
                options[option] && (
                  <Label key={option} kind={puzzle.kind} index={option} move={options[option]} />
                ),
            )}
            picked={outcome && shown.indexOf(outcome.guess.option)}
            answer={outcome && shown.indexOf(outcome.answer.option)}
            onPick={onGuess && ((option) => onGuess({ option }))}
          />
        ) : (
          <button
            class="button primary puzzle-discard"
            disabled={!lifted || !onGuess}
            onClick={() => lifted && onGuess?.({ option: lifted.option })}
          >
            {tile ? text.discardIt : text.pickTile} {tile && <Tile tile={tile} />}
          </button>
        )}
        {verdict}
        {outcome && <Why outcome={outcome} names={names} />}
        {outcome && puzzle.kind === "push" && (
          <Reads reads={outcome.explanation.advice.reads} round={hand.round} names={names} />
        )}
      </PuzzlePanel>
    </>
  );
}

function Label({ kind, index, move }: { kind: PuzzleKind; index: number; move: PlannedMove }) {
  const text = usePuzzleText();
  const plain = move.action.type === "dahai" && (kind === "riichi" ? text.silent : text.discardIt);
  return (
    <>
      {kind === "push" ? (index === 0 ? text.push : text.fold) : plain}
      <MoveLabel candidate={move} planned />
    </>
  );
}

/** The flagship's reasons and figures, for the puzzle's options alone. */
function Why({ outcome: { explanation, guess }, names }: { outcome: Outcome<"move">; names: string[] }) {
  const text = usePuzzleText();
  const all = explanation.advice.candidates;
  const candidates = all.filter((_, index) => index === 0 || explanation.candidates.includes(index));
  const played = candidates.findIndex(
    (candidate) => candidate === all[explanation.candidates[guess.option] ?? 0],
  );
  return (
    <>
      <Reasons advice={{ ...explanation.advice, candidates }} played={played} names={names} />
      <Candidates candidates={candidates} played={{ index: played, label: text.you }} />
    </>
  );
}

interface HandProps {
  seat: SeatView;
  /** The key of a held tile. */
  lifted: string | undefined;
  options: (TileName | null)[];
  onLift: (key: string, option: number) => void;
}

function PickableHand({ seat, lifted, options, onLift }: HandProps) {
  return (
    <div class="own-hand" style={handSizes(seat)}>
      <div class="own-tiles" role="group" aria-label={usePlayText().yourHand}>
        {heldTiles(seat).map(({ key, tile, drawn }, index) => {
          const option = options.indexOf(tile);
          return (
            <button
              key={key}
              class={classes("own-tile", {
                drawn,
                lifted: key === lifted,
                barred: options.length > 0 && option < 0,
              })}
              style={{ "--index": index }}
              aria-pressed={key === lifted}
              aria-disabled={option < 0}
              onClick={() => option >= 0 && onLift(key, option)}
            >
              <Tile tile={tile} />
            </button>
          );
        })}
      </div>
      <Melds seat={seat} />
    </div>
  );
}
