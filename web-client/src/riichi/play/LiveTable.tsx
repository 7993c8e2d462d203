import { useLayoutEffect, useState } from "preact/hooks";
import { seating } from "../../room/Seats";
import type { Session } from "../../room/session";
import type { RoomState } from "../../room/state";
import { useSpeech } from "../../room/Talk";
import { usePractice } from "../advice/practice";
import type { Riichi } from "../game";
import { Table } from "../table/Table";
import type { HandView } from "../view";
import { useCommentary } from "./commentary";
import { Controls } from "./Controls";
import { useDecision } from "./decision";
import { Intermission } from "./Intermission";
import { heldTiles, type Toggles } from "./menu";
import { OwnHand } from "./OwnHand";
import { SpokenLog } from "./SpokenLog";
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
  const speech = useSpeech(session);
  const help = usePractice(session, decision.prompt, { hand, seat, names: view.names }, room.practice);
  const selected = heldTiles(me).find((held) => held.key === selectedKey);
  const playing = hand.wins.length === 0 && !hand.draw;

  // Toggles left on from the last hand could ruin the next, so they are reset.
  useLayoutEffect(() => {
    setToggles(({ autoWin }) => ({ ...TOGGLES_OFF, autoWin }));
    select(null);
  }, [view.finished.length]);

  return (
    <div class="live-table seated">
      <Table
        {...{ hand, callouts, speech }}
        {...seating(room)}
        viewpoint={seat}
        names={view.names}
        selected={selected?.tile}
      >
        <OwnHand
          key={view.finished.length}
          {...{ me, hints, decision, selected }}
          marks={help.marks}
          onSelect={select}
        />
        {playing && (
          <Controls {...{ hand, me, hints, decision, selected }} blocked={hints?.blocked ?? blocked}>
            {help.tip}
          </Controls>
        )}
        <ToggleBar toggles={toggles} onChange={setToggles} />
        <Intermission session={session} state={state} />
        <TableMenu session={session} state={state} />
        <SpokenLog lines={lines} />
      </Table>
      {help.panel}
    </div>
  );
}
