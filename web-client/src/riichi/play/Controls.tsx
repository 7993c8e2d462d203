import type { ComponentChildren } from "preact";
import type { BlockedWin, Hints } from "../../protocol";
import { TurnClock } from "../../room/TurnClock";
import type { HandView } from "../view";
import { CallButtons } from "./CallButtons";
import type { Decision } from "./decision";
import { type HeldTile, tenpaiAfter } from "./menu";
import { usePlayText } from "./text";
import { BlockedNotice, Waits } from "./Waits";

interface Props {
  hand: HandView;
  hints: Hints | null;
  blocked: BlockedWin | null;
  decision: Decision;
  selected: HeldTile | undefined;
  /** Further advice. */
  children?: ComponentChildren;
}

/** The strip above the player's hand: what it waits for, and what can be done now. */
export function Controls({ hand, hints, blocked, decision, selected, children }: Props) {
  const text = usePlayText();
  const { prompt } = decision;
  const declared = decision.discarding && hand.seats[hand.turn]?.riichi === "declared";
  const tenpai =
    selected && decision.mayDiscard(selected) ? tenpaiAfter(hints, selected.tile) : hints?.tenpai;
  return (
    <div class="controls">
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
            <span class="instruction">{declared ? text.pickRiichiTile : text.yourTurn}</span>
          )}
        </span>
      </div>
    </div>
  );
}
