import type { Move } from "../../protocol";
import { useKeys } from "../../site/keys";
import { useCallNames } from "../terms";
import { sorted } from "../tiles/kinds";
import { Tile, Tiles } from "../tiles/Tile";
import type { HandView } from "../view";
import type { Decision } from "./decision";
import { CALL_KEYS } from "./keys";
import { usePlayText } from "./text";

function Key({ name }: { name: string }) {
  return <kbd aria-hidden="true">{name}</kbd>;
}

/** The tiles that a call takes from the hand. */
function spent(move: Move): string[] {
  return move.type === "kakan" && move.pai ? [move.pai] : sorted(move.consumed ?? []);
}

export function CallButtons({
  decision,
  claimable,
}: {
  decision: Decision;
  claimable: HandView["claimable"];
}) {
  const text = usePlayText();
  const calls = useCallNames();
  const { offers, narrowed } = decision;
  const ways = narrowed && narrowed.call !== "riichi" ? narrowed.ways : [];

  const bindings = narrowed
    ? [
        ["Esc", decision.cancel] as const,
        ...ways.map((way, index) => [`${index + 1}`, () => decision.play(way)] as const),
      ]
    : offers.map((offer) => [CALL_KEYS[offer.call], () => decision.take(offer)] as const);
  useKeys(Object.fromEntries(bindings));

  if (offers.length === 0) return null;
  if (narrowed) {
    return (
      <div class="calls" role="group" aria-label={calls[narrowed.call]}>
        {narrowed.call === "riichi" && <span class="instruction">{text.pickRiichiTile}</span>}
        {ways.map((way, index) => (
          <button key={index} class={`call way ${narrowed.call}`} onClick={() => decision.play(way)}>
            <Tiles tiles={spent(way)} />
            <Key name={`${index + 1}`} />
          </button>
        ))}
        <button key="cancel" class="call pass" onClick={decision.cancel}>
          {text.cancel}
          <Key name="Esc" />
        </button>
      </div>
    );
  }
  return (
    <div class="calls" role="group" aria-label={text.yourMoves}>
      {claimable && !decision.discarding && <Tile tile={claimable.tile} />}
      {offers.map((offer) => (
        <button key={offer.call} class={`call ${offer.call}`} onClick={() => decision.take(offer)}>
          {calls[offer.call]}
          <Key name={CALL_KEYS[offer.call]} />
        </button>
      ))}
    </div>
  );
}
