import type { RoomInfo } from "../protocol";
import { ConfirmButton } from "../site/ActionButton";
import { request } from "../site/api";
import { navigate } from "../site/router";
import { pathAfter } from "./AfterGame";
import { useRoomText } from "./text";

/** Leaves a game for good, after saying what then becomes of it. */
export function GiveUpButton({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  if (room.you === null || room.status !== "playing") return null;
  const giveUp = () => request("POST", `/rooms/${room.id}/resign`).then(() => navigate(pathAfter(room)));
  const hasCompany = room.seats.some((seat, index) => index !== room.you && seat.kind !== "ai");
  return (
    <ConfirmButton label={text.giveUp} look="warning" title={text.giveUpThisGame} action={giveUp}>
      {room.rated || room.league ? (
        <p class="error">{room.rated ? text.stillRated : text.stillCounts}</p>
      ) : (
        <p>{hasCompany ? text.aiTakesOver : text.endsWithoutResult}</p>
      )}
      <p>{text.noWayBack}</p>
    </ConfirmButton>
  );
}
