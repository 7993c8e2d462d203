import type { Seat, Wind } from "../../protocol";
import { classes } from "../../site/classes";
import { points, signed, useCallNames, useTerms, useWindNames } from "../terms";
import { HIDDEN } from "../tiles/kinds";
import { Tile, Tiles } from "../tiles/Tile";
import { type HandView, type SeatView, seatWind } from "../view";
import { type Place, riverRows, rowWidth } from "./layout";
import { Melds } from "./Melds";

export function WindMark({ wind }: { wind: Wind }) {
  const name = useWindNames()[wind];
  return (
    <span class={classes("wind", { dealer: wind === "E" })} role="img" aria-label={name}>
      {name.charAt(0)}
    </span>
  );
}

interface Props {
  hand: HandView;
  seat: Seat;
  view: SeatView;
  place: Place;
  name: string;
  withTiles: boolean | undefined;
  /** When set, the score is shown as its distance from this one. */
  compareWith: number | undefined;
}

/** One seat's part of the table. It is laid out as if it were the near side, then turned. */
export function Side({ hand, seat, view, place, name, withTiles, compareWith }: Props) {
  const terms = useTerms();
  const calls = useCallNames();
  const latest = hand.claimable?.seat === seat && hand.claimable.inRiver ? view.river.at(-1) : undefined;
  return (
    <section class={`side ${place}`} aria-label={name}>
      <div class={classes("score", { active: hand.turn === seat })}>
        <WindMark wind={seatWind(hand.round, seat)} />
        {compareWith === undefined ? points(view.score) : signed(view.score - compareWith)}
      </div>
      {view.riichi === "accepted" && <span class="stick deposit" role="img" aria-label={calls.riichi} />}
      <div class="river" role="group" aria-label={terms.river}>
        {riverRows(view.river).map((row, index) => (
          <div key={index} class="tiles">
            {row.map((discard, column) => (
              <Tile
                key={column}
                tile={discard.tile}
                sideways={discard.sideways}
                dimmed={discard.tsumogiri}
                note={discard.sideways ? calls.riichi : discard.tsumogiri ? terms.tsumogiri : undefined}
                class={discard === latest ? "latest" : ""}
              />
            ))}
          </div>
        ))}
      </div>
      {withTiles && <HeldTiles view={view} />}
    </section>
  );
}

function HeldTiles({ view }: { view: SeatView }) {
  const standing = view.concealed.includes(HIDDEN);
  return (
    <div class="held" style={{ "--count": rowWidth(view) }}>
      <div class={classes("concealed", { standing })} aria-hidden={standing}>
        <Tiles tiles={view.concealed} />
        {view.drawn && <Tile tile={view.drawn} />}
      </div>
      <Melds seat={view} />
    </div>
  );
}
