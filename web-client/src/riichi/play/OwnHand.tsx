import { useRef } from "preact/hooks";
import type { Hints } from "../../protocol";
import { classes } from "../../site/classes";
import { useKeys } from "../../site/keys";
import type { Marks } from "../advice/marks";
import { handSizes, placeInHand } from "../table/layout";
import { Melds } from "../table/Melds";
import { useTerms } from "../terms";
import { Tile } from "../tiles/Tile";
import type { SeatView } from "../view";
import type { Decision } from "./decision";
import { DRAWN_KEY } from "./keys";
import { type HeldTile, heldTiles, tenpaiAfter } from "./menu";
import { usePlayText } from "./text";
import { useSecondTap } from "./touch";

interface Props {
  me: SeatView;
  hints: Hints | null;
  decision: Decision;
  selected: HeldTile | undefined;
  marks?: Marks;
  onSelect: (key: string | null) => void;
}

export function OwnHand({ me, hints, decision, selected, marks, onSelect }: Props) {
  const text = usePlayText();
  const terms = useTerms();
  const row = useRef<HTMLDivElement>(null);
  // A finger is less exact than a mouse, so its first tap only lifts the tile.
  const firstTap = useRef(false);
  const isSecondTap = useSecondTap(decision.narrowed ?? decision.prompt);
  const tiles = heldTiles(me);
  const drawn = tiles.find((held) => held.drawn);
  const reachable = decision.discarding ? tiles.filter(decision.mayDiscard) : tiles;
  const tabStop = selected ?? reachable.at(-1);

  const discard = (held: HeldTile) => {
    if (!decision.mayDiscard(held)) return;
    decision.discard(held);
    onSelect(null);
  };
  const step = (by: 1 | -1) => {
    const at = reachable.findIndex((held) => held.key === selected?.key);
    const next = reachable.at(at < 0 ? Math.min(by, 0) : (at + by) % reachable.length);
    if (!next) return;
    row.current?.querySelector<HTMLElement>(`[data-key="${next.key}"]`)?.focus();
    onSelect(next.key);
  };
  useKeys({
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    [DRAWN_KEY]: drawn && (() => discard(drawn)),
  });

  return (
    <div class="own-hand" style={handSizes(me)}>
      <div
        ref={row}
        class={classes("own-tiles", { discarding: decision.discarding })}
        role="group"
        aria-label={text.yourHand}
      >
        {tiles.map((held, index) => {
          const allowed = decision.mayDiscard(held);
          const tenpai = allowed ? tenpaiAfter(hints, held.tile) : undefined;
          const lifted = held.key === selected?.key;
          const notes = [
            held.drawn && text.justDrawn,
            tenpai && terms.tenpai,
            tenpai?.furiten && terms.furiten,
          ];
          return (
            <button
              key={held.key}
              class={classes("own-tile", {
                drawn: held.drawn,
                lifted,
                barred: decision.discarding && !allowed,
                "keeps-tenpai": !!tenpai,
                furiten: tenpai?.furiten,
              })}
              style={placeInHand(index)}
              data-key={held.key}
              aria-disabled={!allowed}
              tabIndex={held.key === tabStop?.key ? 0 : -1}
              onPointerDown={({ pointerType, timeStamp }) =>
                (firstTap.current = pointerType !== "mouse" && !(isSecondTap(held.key, timeStamp) && lifted))
              }
              onKeyDown={() => (firstTap.current = !lifted)}
              onPointerMove={(event) => event.pointerType === "mouse" && onSelect(held.key)}
              onPointerLeave={(event) => event.pointerType === "mouse" && onSelect(null)}
              onFocus={() => onSelect(held.key)}
              onBlur={() => lifted && onSelect(null)}
              onClick={() => {
                if (firstTap.current) onSelect(held.key);
                else discard(held);
                firstTap.current = false;
              }}
            >
              <Tile tile={held.tile} note={notes.filter(Boolean).join(", ")} />
              {marks?.(held)}
            </button>
          );
        })}
      </div>
      <Melds seat={me} />
    </div>
  );
}
