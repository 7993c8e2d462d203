import type { Expectations, ExpectedMove } from "../protocol";
import { classes } from "../site/classes";
import { Label, STONE } from "./Board";
import { useGomokuText } from "./text";
import { colourOf, isAt, nameOf, type Point } from "./view";

const LISTED = 5;
/** Below this chance a point is tinted, and has no figure. */
const LEAST_LABELLED = 0.05;

const percent = (chance: number) => Math.round(chance * 100);

/** Where the next stone was expected, with a ring where it went. It goes inside a `Board`. */
export function HeatMap({ expected, played }: { expected: ExpectedMove; played: Point }) {
  return (
    <g class="heat">
      {expected.points.map(({ x, y, chance }) => (
        <g key={`${x} ${y}`}>
          <rect
            x={x - 0.47}
            y={y - 0.47}
            width={0.94}
            height={0.94}
            rx={0.16}
            opacity={Math.min(1, 0.1 + 1.3 * Math.sqrt(chance))}
          />
          {chance >= LEAST_LABELLED && <Label x={x} y={y} text={percent(chance)} />}
        </g>
      ))}
      <circle cx={played.x} cy={played.y} r={STONE} />
    </g>
  );
}

/** The heat map in words. */
export function LikeliestPoints({ expected, played }: { expected: ExpectedMove; played: Point }) {
  const text = useGomokuText();
  const rows = expected.points.filter((point, rank) => rank < LISTED || isAt(played)(point));
  return (
    <>
      <ol class="likeliest">
        {[...rows, ...(rows.some(isAt(played)) ? [] : [{ ...played, chance: 0 }])].map((point) => (
          <li key={nameOf(point)} class={classes("", { played: isAt(played)(point) })}>
            <b>{nameOf(point)}</b>
            <meter value={point.chance} aria-hidden="true" />
            <span>{point.chance > 0 ? `${percent(point.chance)}%` : text.unlikely}</span>
            <span>{isAt(played)(point) && text.played}</span>
          </li>
        ))}
      </ol>
      {expected.forced && <p class="muted">{text.forced}</p>}
    </>
  );
}

interface GuessesProps {
  expectations: Expectations;
  stones: Point[];
  names: string[];
  opening: number;
}

/** How often each side's free moves were the AI's first guess. */
export function Guesses({ expectations, stones, names, opening }: GuessesProps) {
  const text = useGomokuText();
  const hits = (side: number) =>
    stones.flatMap((stone, number) => {
      const expected = expectations.moves[number];
      const counts = number % 2 === side && number >= Math.max(1, opening) && expected && !expected.forced;
      return counts ? [expected.points.slice(0, 1).some(isAt(stone))] : [];
    });
  return (
    <>
      <h2>{text.guessed}</h2>
      <ul class="replay-players">
        {names.map((name, side) => (
          <li key={side}>
            <span class={`stone-mark ${colourOf(side)}`} role="img" aria-label={text[colourOf(side)]} />
            <bdi>{name}</bdi>
            <span>{text.outOf(hits(side).filter(Boolean).length, hits(side).length)}</span>
          </li>
        ))}
      </ul>
      <p class="muted">{expectations.personal === null ? text.asStranger : text.personal}</p>
    </>
  );
}
