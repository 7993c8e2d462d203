import type { Tile } from "../../protocol";
import { useTerms } from "../terms";
import { HIDDEN } from "../tiles/kinds";
import { Tiles } from "../tiles/Tile";
import type { HandView } from "../view";

/** The five places of the dead wall, with those that have been turned over. */
export function Markers({ label, markers }: { label: string; markers: Tile[] }) {
  return (
    <div class="markers" role="group" aria-label={label}>
      <Tiles tiles={Array.from({ length: 5 }, (_, index) => markers[index] ?? HIDDEN)} />
    </div>
  );
}

export function Indicators({ hand }: { hand: HandView }) {
  const terms = useTerms();
  const sticks = [
    { kind: "deposit", count: hand.deposits, label: terms.deposits(hand.deposits) },
    { kind: "counter", count: hand.round.honba, label: terms.honba(hand.round.honba) },
  ];
  return (
    <div class="indicators">
      <span class="caption" aria-hidden="true">
        {terms.doraMarkers}
      </span>
      <Markers label={terms.doraMarkers} markers={hand.doraMarkers} />
      <div class="sticks">
        {sticks.map(({ kind, count, label }) => (
          <span key={kind} role="img" aria-label={label} title={label}>
            <span class={`stick ${kind}`} />
            {count}
          </span>
        ))}
      </div>
    </div>
  );
}
