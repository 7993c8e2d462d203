import { useEffect, useState } from "preact/hooks";
import type { Lobby, LobbyNotice } from "../protocol";
import { Link } from "../room/link";
import { socketUrl } from "../site/api";

/** The lobby as the server last sent it. `visitor` is an account's id, `null` for nobody, or `undefined` until known. */
export function useLobby(visitor: number | null | undefined): { lobby: Lobby | undefined; down: boolean } {
  const [lobby, setLobby] = useState<Lobby>();
  const [down, setDown] = useState(false);
  useEffect(() => {
    if (visitor === undefined) return;
    const link = new Link(socketUrl("/lobby"), {
      onFrame(frame) {
        const notice = frame as LobbyNotice;
        if (notice.type !== "lobby") return;
        setLobby(notice);
        setDown(false);
      },
      onDrop: () => setDown(true),
    });
    link.open();
    return () => link.close();
  }, [visitor]);
  return { lobby, down };
}
