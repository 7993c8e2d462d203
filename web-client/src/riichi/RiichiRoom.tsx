import type { RoomInfo } from "../protocol";
import { RoomShell } from "../room/RoomShell";
import { useSession } from "../room/session";
import { useStore } from "../site/store";
import { RIICHI } from "./game";
import { LiveTable } from "./play/LiveTable";
import { WatchedTable } from "./play/WatchedTable";

export function RiichiRoom({ room }: { room: RoomInfo }) {
  const session = useSession(RIICHI, room);
  const state = useStore(session.state);
  const { hand } = state.view;
  const Table = session.watching ? WatchedTable : LiveTable;
  return (
    <RoomShell session={session}>{hand && <Table session={session} state={state} hand={hand} />}</RoomShell>
  );
}
