import { Fragment } from "preact";
import { useState } from "preact/hooks";
import type { Candidate, DealIn } from "../../protocol";
import { classes } from "../../site/classes";
import { points } from "../terms";
import { Tiles } from "../tiles/Tile";
import "./advice.css";
import { percent, places } from "./figures";
import { MoveLabel } from "./MoveLabel";
import { useAdviceText } from "./text";

const COLUMNS = ["preference", "rank", "win", "value", "hand", "risk"] as const;
/** The rest of the moves, but for the one played, are shown on request. */
const LEADING = 4;
/** From here a risk is shown as a warning. */
const DANGEROUS = 0.05;

interface Props {
  candidates: Candidate[];
  /** In a review: the place of the move that was played, and what it is called. */
  played?: { index: number; label: string };
  dealIns?: DealIn[];
}

/** Every move with Yomi's figures for it. */
export function Candidates({ candidates, played, dealIns }: Props) {
  const text = useAdviceText();
  const [opened, setOpened] = useState<Candidate | null>(null);
  const [whole, setWhole] = useState(false);
  const rows = [...candidates.entries()].filter(
    ([index]) => whole || index < LEADING || index === played?.index,
  );
  return (
    <section aria-label={text.moves}>
      <table class="candidates">
        <thead>
          <tr>
            <th scope="col">{text.move}</th>
            {COLUMNS.map((column) => (
              <th key={column} scope="col" title={text[`${column}Means`]}>
                {text[column]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([index, candidate]) => (
            <Fragment key={index}>
              <tr class={classes("", { first: index === 0, played: index === played?.index })}>
                <th scope="row">
                  <button
                    aria-expanded={candidate === opened}
                    disabled={candidate.improvers.length === 0}
                    onClick={() => setOpened(candidate === opened ? null : candidate)}
                  >
                    <MoveLabel candidate={candidate} planned />
                    {index === played?.index && <span class="badge">{played.label}</span>}
                  </button>
                </th>
                <Figures
                  candidate={candidate}
                  dealsIn={dealIns?.some((dealIn) => dealIn.candidate === index)}
                />
              </tr>
              {candidate === opened && (
                <tr class="improvers">
                  <td colSpan={COLUMNS.length + 1}>
                    {candidate.shanten === 0 ? text.waitsOn : text.improvers}
                    <Tiles tiles={candidate.improvers} />
                  </td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </table>
      {candidates.length > LEADING && (
        <button class="more-moves" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? text.fewerMoves : text.allMoves(candidates.length)}
        </button>
      )}
      <details class="legend">
        <summary>{text.legend}</summary>
        <dl>
          {COLUMNS.map((column) => (
            <Fragment key={column}>
              <dt>{text[column]}</dt>
              <dd>{text[`${column}Means`]}</dd>
            </Fragment>
          ))}
        </dl>
      </details>
    </section>
  );
}

function Figures({ candidate, dealsIn }: { candidate: Candidate; dealsIn: boolean | undefined }) {
  const text = useAdviceText();
  const { shanten, risk } = candidate;
  const playsOn = candidate.action.type !== "ryukyoku";
  return (
    <>
      <td>{Math.round(candidate.preference * 100)}%</td>
      <td>{places(candidate.expected_rank)}</td>
      <td>{playsOn && percent(candidate.win_chance)}</td>
      <td>{playsOn && candidate.hand_value > 0 ? points(candidate.hand_value) : "–"}</td>
      <td>
        {playsOn && shanten >= 0 && (
          <>
            {text.tiles(candidate.acceptance)}
            <small>{text.shanten(shanten)}</small>
          </>
        )}
      </td>
      <td class={classes("", { loss: risk >= DANGEROUS })}>
        {candidate.discard && (risk === 0 ? text.safeTile : percent(risk))}
        {dealsIn && <span class="badge warning">{text.wouldDealIn}</span>}
      </td>
    </>
  );
}
