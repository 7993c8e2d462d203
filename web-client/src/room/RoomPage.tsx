import type { ComponentType } from "preact";
import { useCallback, useContext, useState } from "preact/hooks";
import type { GameKind, RoomInfo } from "../protocol";
import { RiichiRoom } from "../riichi/RiichiRoom";
import { api, hasCode } from "../site/api";
import { ErrorLine } from "../site/fields";
import { lazy } from "../site/lazy";
import { Loading, Message } from "../site/Page";
import { useLoad } from "../site/requests";
import { Invitation, NoSeat } from "./Invitation";
import "./room.css";
import { hasOpenSeat, Watching } from "./session";
import { useRoomText } from "./text";

const GomokuRoom = lazy(async () => (await import("../gomoku/GomokuRoom")).GomokuRoom);
const GAMES: Record<GameKind, ComponentType<{ room: RoomInfo }>> = { riichi: RiichiRoom, gomoku: GomokuRoom };

export function RoomPage({ id }: { id: string }) {
  const text = useRoomText();
  const { value: room, error } = useLoad(useCallback(() => api.room(id), [id]));
  const watching = useContext(Watching);
  const [accepted, setAccepted] = useState(false);

  if (hasCode(error, "not_found")) return <Message title={text.noSuchRoom} />;
  if (error) {
    return (
      <Message title={text.cannotOpen}>
        <ErrorLine error={error} />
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
