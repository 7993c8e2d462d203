import type { RoomInfo } from "../protocol";
import { RoomShell } from "../room/RoomShell";
import { useSession } from "../room/session";
import { useStore } from "../site/store";
import { RIICHI } from "./game";
import { LiveTable } from "./play/LiveTable";

export function RiichiRoom({ room }: { room: RoomInfo }) {
  const session = useSession(RIICHI, room);
  const state = useStore(session.state);
  const { hand } = state.view;
  return (
    <RoomShell session={session}>
      {hand && <LiveTable session={session} state={state} hand={hand} />}
    </RoomShell>
  );
}
