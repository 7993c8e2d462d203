import type { ComponentType } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { SignInFirst } from "../account/SignInFirst";
import type { GameKind, RoomInfo } from "../protocol";
import { RiichiRoom } from "../riichi/RiichiRoom";
import { hasCode } from "../site/api";
import { ErrorLine } from "../site/fields";
import { lazy } from "../site/lazy";
import { Loading, Message } from "../site/Page";
import { useResource } from "../site/requests";
import { Invitation, NoSeat } from "./Invitation";
import "./room.css";
import { hasOpenSeat, Watching } from "./session";
import { useRoomText } from "./text";

const RECHECK_MS = 3_000;

const GomokuRoom = lazy(async () => (await import("../gomoku/GomokuRoom")).GomokuRoom);
const GAMES: Record<GameKind, ComponentType<{ room: RoomInfo }>> = {
  riichi: RiichiRoom,
  sanma: RiichiRoom,
  gomoku: GomokuRoom,
};

export function RoomPage({ id }: { id: string }) {
  const text = useRoomText();
  const { value: room, error, reload } = useResource<RoomInfo>(`/rooms/${id}`);
  const watching = useContext(Watching);
  const [accepted, setAccepted] = useState(false);
  // Somebody who finds a waiting table full sees a seat as soon as there is one.
  const isQueueing = !watching && room?.status === "waiting" && room.you === null && !hasOpenSeat(room);
  useEffect(() => {
    if (!isQueueing) return;
    const timer = setTimeout(reload, RECHECK_MS);
    return () => clearTimeout(timer);
  }, [isQueueing, room, reload]);

  if (hasCode(error, "not_found")) return <Message title={text.noSuchRoom} />;
  if (hasCode(error, "unauthorized")) return <SignInFirst title={text.cannotOpen} reason={text.forMembers} />;
  if (error) {
    return (
      <Message title={text.cannotOpen}>
        <ErrorLine error={error} words={{ forbidden: text.forMembers }} />
      </Message>
    );
  }
  if (!room) return <Loading />;
  if (watching && (room.status === "finished" || room.status === "abandoned")) return <NoSeat room={room} />;
  if (!watching && room.you === null && !accepted) {
    return hasOpenSeat(room) ? (
      <Invitation room={room} onAccept={() => setAccepted(true)} />
    ) : (
      <NoSeat room={room} />
    );
  }
  const Game = GAMES[room.game];
  return <Game room={room} />;
}
