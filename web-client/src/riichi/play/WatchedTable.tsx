import { useState } from "preact/hooks";
import { seating } from "../../room/Seats";
import type { Session } from "../../room/session";
import type { RoomState } from "../../room/state";
import { useSpeech } from "../../room/Talk";
import { useRoomText } from "../../room/text";
import type { Riichi } from "../game";
import { Table } from "../table/Table";
import type { HandView } from "../view";
import { useCommentary } from "./commentary";
import { Intermission } from "./Intermission";
import { SpokenLog } from "./SpokenLog";
import { TableMenu } from "./TableMenu";

interface Props {
  session: Session<Riichi>;
  state: RoomState<Riichi>;
  hand: HandView;
}

/** The table of somebody with no seat, who looks on from behind the first person at it. */
export function WatchedTable({ session, state, hand }: Props) {
  const text = useRoomText();
  const { view, room } = state;
  const [viewpoint, setViewpoint] = useState(() =>
    Math.max(
      0,
      room.seats.findIndex((seat) => seat.kind !== "ai"),
    ),
  );
  const { callouts, lines } = useCommentary(session);
  const speech = useSpeech(session);
  return (
    <div class="live-table watched">
      <Table {...{ hand, callouts, speech, viewpoint }} {...seating(room)} names={view.names} nearTiles>
        <div class="watching">
          <span>{text.watching}</span>
          <button class="button small" onClick={() => setViewpoint((viewpoint + 1) % hand.seats.length)}>
            {text.nextSeat}
          </button>
        </div>
        <Intermission session={session} state={state} />
        <TableMenu session={session} state={state} />
        <SpokenLog lines={lines} />
      </Table>
    </div>
  );
}
