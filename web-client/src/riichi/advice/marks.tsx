import type { ComponentChildren } from "preact";
import type { Advice, Grade, Tile } from "../../protocol";
import { classes } from "../../site/classes";
import { type HeldTile, heldTiles } from "../play/menu";
import type { SeatView } from "../view";
import "./marks.css";

/** What is drawn on each tile of the hand on the near side. */
export type Marks = (held: HeldTile) => ComponentChildren;

const LEAST_SHOWN = 0.05;

/** Puts Yomi's preference for each discard under its tile, and a frame round the one that was played. */
export function adviceMarks(advice: Advice, seat: SeatView, played?: { tile: Tile; grade: Grade }): Marks {
  const discards = advice.candidates.filter(
    ({ action }) => action.type === "dahai" || action.type === "reach",
  );
  const tiles = heldTiles(seat);
  return ({ tile, key }) => {
    if (tiles.findLast((held) => held.tile === tile)?.key !== key) return null;
    const ways = discards.filter(({ discard }) => discard === tile);
    const preference = ways.reduce((sum, way) => sum + way.preference, 0);
    return (
      <>
        {played?.tile === tile && <span class={`played-mark ${played.grade}`} />}
        {preference >= LEAST_SHOWN && (
          <span class={classes("preference-mark", { first: ways[0] === advice.candidates[0] })}>
            {Math.round(preference * 100)}%
          </span>
        )}
      </>
    );
  };
}
