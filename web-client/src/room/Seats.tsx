import type { RoomInfo, SeatInfo } from "../protocol";
import { classes } from "../site/classes";
import { useTableSummary } from "./summary";
import { useRoomText } from "./text";

/** Says who is not a person, and who is not there. */
export function SeatBadges({ seat, playing }: { seat: SeatInfo | undefined; playing?: boolean }) {
  const text = useRoomText();
  if (!seat || seat.kind === "open") return null;
  return (
    <>
      {seat.kind !== "human" && <span class="badge">{text[seat.kind]}</span>}
      {seat.kind !== "ai" && !seat.connected && (
        <span class="badge warning">{playing ? text.standIn : text.away}</span>
      )}
    </>
  );
}

export function Seats({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  const summarise = useTableSummary();
  return (
    <>
      <p class="muted table-summary">{summarise(room)}</p>
      <ul class="seats" aria-live="polite">
        {room.seats.map((seat, index) => (
          <li key={index} class={classes("", { open: seat.kind === "open" })}>
            <bdi>{seat.kind === "open" ? text.openSeat : seat.name}</bdi>
            {index === room.you ? <span class="badge">{text.you}</span> : <SeatBadges seat={seat} />}
          </li>
        ))}
      </ul>
    </>
  );
}
