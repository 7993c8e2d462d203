import type { ComponentChildren } from "preact";
import type { BlockedWin, Hints } from "../../protocol";
import { TurnClock } from "../../room/TurnClock";
import { riverWidth } from "../table/layout";
import type { HandView, SeatView } from "../view";
import { CallButtons } from "./CallButtons";
import type { Decision } from "./decision";
import { type HeldTile, tenpaiAfter } from "./menu";
import { usePlayText } from "./text";
import { BlockedNotice, Waits } from "./Waits";

interface Props {
  hand: HandView;
  me: SeatView;
  hints: Hints | null;
  blocked: BlockedWin | null;
  decision: Decision;
  selected: HeldTile | undefined;
  /** Further advice. */
  children?: ComponentChildren;
}

/** The strip above the player's hand: what it waits for, and what can be done now. */
export function Controls({ hand, me, hints, blocked, decision, selected, children }: Props) {
  const text = usePlayText();
  const { prompt } = decision;
  const declared = decision.discarding && hand.seats[hand.turn]?.riichi === "declared";
  const tenpai =
    selected && decision.mayDiscard(selected) ? tenpaiAfter(hints, selected.tile) : hints?.tenpai;
  return (
    <div class="controls" style={{ "--river-width": riverWidth(me.river) }}>
      <div class="advice">
        {children}
        {blocked && <BlockedNotice blocked={blocked} />}
        {tenpai && <Waits tenpai={tenpai} declaring={declared || decision.narrowed?.call === "riichi"} />}
      </div>
      <div class="actions">
        {prompt?.time && <TurnClock time={prompt.time} since={prompt.receivedAt} />}
        <CallButtons decision={decision} claimable={hand.claimable} />
        <span role="status">
          {decision.discarding && decision.offers.length === 0 && (
            <span class="instruction">
              <span>{declared ? text.pickRiichiTile : text.yourTurn}</span>
              {selected && decision.mayDiscard(selected) && <span class="for-touch">{text.tapAgain}</span>}
            </span>
          )}
        </span>
      </div>
    </div>
  );
}
