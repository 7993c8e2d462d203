import type { RoomInfo } from "../protocol";
import { RoomShell } from "../room/RoomShell";
import { useSession } from "../room/session";
import { useReadableName } from "../site/aiNames";
import { useStore } from "../site/store";
import { RIICHI } from "./game";
import { LiveTable } from "./play/LiveTable";
import { WatchedTable } from "./play/WatchedTable";

export function RiichiRoom({ room }: { room: RoomInfo }) {
  const session = useSession(RIICHI, room);
  const stored = useStore(session.state);
  const state = { ...stored, view: { ...stored.view, names: stored.view.names.map(useReadableName()) } };
  const { hand } = state.view;
  const Table = session.watching ? WatchedTable : LiveTable;
  return (
    <RoomShell session={session}>{hand && <Table session={session} state={state} hand={hand} />}</RoomShell>
  );
}
