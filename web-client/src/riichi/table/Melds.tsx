import { useCallNames } from "../terms";
import { Tile } from "../tiles/Tile";
import type { Meld } from "../view";
import { meldSlots } from "./layout";

export function Melds({ melds }: { melds: Meld[] }) {
  const calls = useCallNames();
  if (melds.length === 0) return null;
  return (
    <div class="melds">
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
