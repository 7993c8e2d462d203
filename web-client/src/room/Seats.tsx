import type { RoomInfo, SeatInfo } from "../protocol";
import { RuleChanges } from "../rules/RuleChanges";
import { useReadableName } from "../site/aiNames";
import { classes } from "../site/classes";
import { IconButton } from "../site/Icon";
import { KindBadge } from "../site/PlayerName";
import { useTableSummary } from "./summary";
import { useRoomText } from "./text";

/** Badges for bots, AI and absent players. */
export function SeatBadges({ seat, playing }: { seat: SeatInfo | undefined; playing?: boolean }) {
  const text = useRoomText();
  if (!seat || seat.kind === "open") return null;
  return (
    <>
      <KindBadge kind={seat.kind} />
      {seat.kind !== "ai" && !seat.connected && (
        <span class="badge warning">{playing ? text.standIn : text.away}</span>
      )}
    </>
  );
}

/** The players of a game that has begun. Once it is over, none is marked as absent. */
export function seating(room: RoomInfo): { occupants: SeatInfo[]; standIns: boolean } {
  const present = (seat: SeatInfo) => ("connected" in seat ? { ...seat, connected: true } : seat);
  return {
    occupants: room.status === "finished" ? room.seats.map(present) : room.seats,
    standIns: !room.rated && !room.league,
  };
}

/** Says that a table is rated, is for practice, or counts in a league. */
export function TableBadge({ table }: { table: Pick<RoomInfo, "rated" | "practice" | "league"> }) {
  const text = useRoomText();
  if (table.rated) return <span class="badge rated">{text.rated}</span>;
  if (table.league) {
    const { round, is_final: isFinal } = table.league;
    return <span class="badge rated">{isFinal ? text.final : round ? text.round(round) : text.league}</span>;
  }
  return table.practice ? <span class="badge">{text.practice}</span> : null;
}

export function Seats({ room, onRemove }: { room: RoomInfo; onRemove?: (seat: number) => void }) {
  const text = useRoomText();
  const summarise = useTableSummary();
  const readable = useReadableName();
  return (
    <>
      <p class="muted table-summary">
        <TableBadge table={room} /> {summarise(room)}
      </p>
      <RuleChanges game={room.game} preset={room.rules} houseRules={room.house_rules} />
      <ul class="seats" aria-live="polite">
        {room.seats.map((seat, index) => (
          <li key={index} class={classes("", { open: seat.kind === "open" })}>
            <bdi>{seat.kind === "open" ? text.openSeat : readable(seat.name)}</bdi>
            {index === room.you ? <span class="badge">{text.you}</span> : <SeatBadges seat={seat} />}
            {onRemove && index !== room.you && "connected" in seat && (
              <IconButton icon="close" label={text.remove(seat.name)} onClick={() => onRemove(index)} />
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
