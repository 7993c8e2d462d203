import { useState } from "preact/hooks";
import type { Advice } from "../../protocol";
import { Dialog } from "../../site/Dialog";
import { IconButton } from "../../site/Icon";
import { Tiles } from "../tiles/Tile";
import type { HandView } from "../view";
import { Candidates } from "./Candidates";
import "./live.css";
import { MoveLabel } from "./MoveLabel";
import { Reads } from "./Reads";
import { Reasons } from "./Reasons";
import { useAdviceText } from "./text";

export interface SeatContext {
  hand: HandView;
  seat: number;
  names: string[];
}

interface Props {
  advice: Advice | null;
  seatContext: SeatContext;
}

export function AskButton({ onAsk }: { onAsk: () => void }) {
  return (
    <button class="advice-tip" onClick={onAsk}>
      <span>{useAdviceText().ask}</span>
    </button>
  );
}

/** Yomi's move, above the hand. Where there is no room for the panel, it opens the reasons in a dialog. */
export function AdviceTip({ advice, seatContext, onHide }: Props & { onHide: () => void }) {
  const text = useAdviceText();
  const [open, setOpen] = useState(false);
  const best = advice?.candidates[0];
  return (
    <div class="advice-tip">
      <span role="status">
        {best ? text.yomi : text.busy}
        {best && <MoveLabel candidate={best} planned />}
      </span>
      {best && (
        <button class="why" onClick={() => setOpen(true)}>
          {text.why}
        </button>
      )}
      <IconButton icon="close" label={text.hide} onClick={onHide} />
      {open && advice && (
        <Dialog title={text.onTable} onClose={() => setOpen(false)}>
          <Explanation advice={advice} {...seatContext} />
        </Dialog>
      )}
    </div>
  );
}

/** The latest advice stays until the next, so that it can still be read after the move. */
export function AdvicePanel({ advice, seatContext, current }: Props & { current: boolean }) {
  const text = useAdviceText();
  return (
    <aside class="advice-panel" aria-label={text.onTable} tabIndex={0}>
      <h2>{advice && !current ? text.previous : text.onTable}</h2>
      {advice ? <Explanation advice={advice} {...seatContext} /> : <p class="muted">{text.awaiting}</p>}
    </aside>
  );
}

function Explanation({ advice, hand, names }: SeatContext & { advice: Advice }) {
  const text = useAdviceText();
  const [move] = advice.candidates;
  return (
    <>
      {move && (
        <p class="rivals">
          {text.yomi}
          <MoveLabel candidate={move} planned />
          {move.improvers.length > 0 && (
            <span class="improvers">
              {move.shanten === 0 ? text.waitsOn : text.improvers}
              <Tiles tiles={move.improvers} />
            </span>
          )}
        </p>
      )}
      <Reasons advice={advice} names={names} />
      <Candidates candidates={advice.candidates} />
      <Reads reads={advice.reads} round={hand.round} names={names} />
    </>
  );
}
