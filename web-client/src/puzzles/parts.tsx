import type { ComponentChildren } from "preact";
import type { Puzzle } from "../protocol";
import { NearHand } from "../riichi/replay/NearHand";
import { Table } from "../riichi/table/Table";
import type { HandView } from "../riichi/view";
import { classes } from "../site/classes";
import { Icon } from "../site/Icon";
import { usePuzzleText, useQuestions } from "./text";

interface BoardProps {
  puzzle: Puzzle;
  hand: HandView;
  names: string[];
  /** Stands in for the plain hand on the near side. */
  children?: ComponentChildren;
}

export function PuzzleTable({ puzzle, hand, names, children }: BoardProps) {
  const near = hand.seats[puzzle.seat];
  return (
    <div class="puzzle-board">
      <Table embedded {...{ hand, names }} viewpoint={puzzle.seat}>
        {children || (near && <NearHand seat={near} name={names[puzzle.seat] ?? ""} />)}
      </Table>
    </div>
  );
}

export function PuzzlePanel({ puzzle, children }: { puzzle: Puzzle; children: ComponentChildren }) {
  const text = usePuzzleText();
  const question = useQuestions()[puzzle.kind];
  const origin = puzzle.own ? text.fromYourGame : puzzle.rating !== null && text.difficulty(puzzle.rating);
  return (
    <section class="puzzle-panel" aria-label={question} tabIndex={0}>
      <div class="heading">
        <h2>{question}</h2>
        {origin && <span class="badge">{origin}</span>}
      </div>
      {children}
    </section>
  );
}

interface OptionsProps {
  label: string;
  options: ComponentChildren[];
  /** Indices in `options`. */
  picked?: number;
  answer?: number;
  onPick?: (option: number) => void;
}

/** A button for each option. Once there is an answer, they show it beside the one that was picked. */
export function Options({ label, options, picked, answer, onPick }: OptionsProps) {
  const text = usePuzzleText();
  return (
    <div class="puzzle-options" role="group" aria-label={label}>
      {options.map((option, index) => {
        const [right, wrong] = [
          index === answer,
          answer !== undefined && index === picked && index !== answer,
        ];
        return (
          <button
            key={index}
            class={classes("button", { right, wrong })}
            aria-pressed={index === picked}
            aria-disabled={!onPick}
            onClick={() => onPick?.(index)}
          >
            {option}
            {(right || wrong) && (
              <span class="option-mark" role="img" aria-label={right ? text.answer : text.yourAnswer}>
                <Icon name={right ? "check" : "close"} />
              </span>
            )}
          </button>
        );
      })}
    </div>
  );
}

/** Things that add up, each with its worth. */
export function Lines({ title, lines }: { title: string; lines: [ComponentChildren, ComponentChildren][] }) {
  return (
    <div class="puzzle-lines">
      <h3>{title}</h3>
      <dl>
        {lines.map(([what, worth], index) => (
          <div key={index}>
            <dt>{what}</dt>
            <dd>{worth}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
