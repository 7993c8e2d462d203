import { classes } from "../../site/classes";
import type { Marks } from "../advice/marks";
import "../play/hand.css";
import { heldTiles } from "../play/menu";
import "../play/small-screens.css";
import { handSizes } from "../table/layout";
import { Melds } from "../table/Melds";
import { Tile } from "../tiles/Tile";
import type { SeatView } from "../view";

interface Props {
  seat: SeatView;
  name: string;
  marks?: Marks;
}

/** The hand on the near side, laid out as a player's own is, but only to be looked at. */
export function NearHand({ seat, name, marks }: Props) {
  return (
    <div class="own-hand" style={handSizes(seat)}>
      <div class="own-tiles" role="group" aria-label={name}>
        {heldTiles(seat).map((held, index) => (
          <div key={held.key} class={classes("own-tile", { drawn: held.drawn })} style={{ "--index": index }}>
            <Tile tile={held.tile} />
            {marks?.(held)}
          </div>
        ))}
      </div>
      <Melds seat={seat} />
    </div>
  );
}
