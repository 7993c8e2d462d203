import { useLayoutEffect, useState } from "preact/hooks";
import type { Session } from "../../room/session";
import type { RoomState } from "../../room/state";
import type { Riichi } from "../game";
import { Table } from "../table/Table";
import type { HandView } from "../view";
import { useCommentary } from "./commentary";
import { Controls } from "./Controls";
import { useDecision } from "./decision";
import { Intermission } from "./Intermission";
import { heldTiles, type Toggles } from "./menu";
import { OwnHand } from "./OwnHand";
import { TableMenu } from "./TableMenu";
import { ToggleBar } from "./ToggleBar";
import "./hand.css";
import "./controls.css";
import "./small-screens.css";

interface Props {
  session: Session<Riichi>;
  state: RoomState<Riichi>;
  hand: HandView;
}

const TOGGLES_OFF: Toggles = { autoWin: false, noCalls: false, autoDiscard: false };

/** The table of a seated player. */
export function LiveTable({ session, state, hand }: Props) {
  const { view, room, hints } = state;
  const seat = view.seat ?? 0;
  const me = hand.seats[seat] as HandView["seats"][number];
  const [toggles, setToggles] = useState(TOGGLES_OFF);
  const [selectedKey, select] = useState<string | null>(null);
  const decision = useDecision(session, state, me, toggles);
  const { callouts, blocked, lines } = useCommentary(session);
  const selected = heldTiles(me).find((held) => held.key === selectedKey);
  const playing = hand.wins.length === 0 && !hand.draw;

  // What suited the last hand would throw the next one away.
  useLayoutEffect(() => {
    setToggles(({ autoWin }) => ({ ...TOGGLES_OFF, autoWin }));
    select(null);
  }, [view.finished.length]);

  return (
    <div class="live-table">
      <Table
        {...{ hand, callouts }}
        viewpoint={seat}
        names={view.names}
        occupants={view.end ? undefined : room.seats}
        selected={selected?.tile}
      >
        <OwnHand key={view.finished.length} {...{ me, hints, decision, selected }} onSelect={select} />
        {playing && <Controls {...{ hand, hints, decision, selected }} blocked={hints?.blocked ?? blocked} />}
        <ToggleBar toggles={toggles} onChange={setToggles} />
        <Intermission session={session} state={state} />
        <TableMenu room={room} seedHash={view.seedHash} />
        <div class="unseen" role="log">
          {lines.map(({ id, words }) => (
            <p key={id}>{words}</p>
          ))}
        </div>
      </Table>
    </div>
  );
}
