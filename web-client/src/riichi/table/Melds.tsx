import { useCallNames, useTerms } from "../terms";
import { Tile } from "../tiles/Tile";
import type { SeatView } from "../view";
import { meldSlots } from "./layout";

/** Norths that were set aside lie with the melds, as one tile and a count. */
export function Melds({ seat: { melds, norths } }: { seat: SeatView }) {
  const terms = useTerms();
  const calls = useCallNames();
  if (melds.length + norths === 0) return null;
  return (
    <div class="melds">
      {norths > 0 && (
        <div class="meld norths" role="img" aria-label={terms.norths(norths)} title={terms.norths(norths)}>
          <Tile tile="N" />
          {norths > 1 && <b>{norths}</b>}
        </div>
      )}
      {melds.map((meld, index) => (
        <div
          key={index}
          class="meld"
          role="group"
          aria-label={calls[meld.kind === "chi" || meld.kind === "pon" ? meld.kind : "kan"]}
        >
          {meldSlots(meld).map(({ tiles, sideways }, slot) => (
            <span key={slot}>
              {tiles.map((tile, layer) => (
                <Tile key={layer} tile={tile} sideways={sideways} />
              ))}
            </span>
          ))}
        </div>
      ))}
    </div>
  );
}
