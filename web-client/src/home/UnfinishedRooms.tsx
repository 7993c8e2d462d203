import { useCallback } from "preact/hooks";
import { useTableSummary } from "../room/summary";
import { useRoomText } from "../room/text";
import { api } from "../site/api";
import { useLoad } from "../site/requests";
import { Link, roomPath } from "../site/router";
import { useHomeText } from "./text";

export function UnfinishedRooms({ ids }: { ids: string[] }) {
  const text = useHomeText();
  return (
    <section class="card unfinished">
      <h2>{text.unfinished}</h2>
      {ids.map((id) => (
        <UnfinishedRoom key={id} id={id} />
      ))}
    </section>
  );
}

function UnfinishedRoom({ id }: { id: string }) {
  const text = useHomeText();
  const { openSeat } = useRoomText();
  const summarise = useTableSummary();
  const room = useLoad(useCallback(() => api.room(id), [id])).value;
  const others = room?.seats.filter((_, seat) => seat !== room.you);
  return (
    <div class="unfinished-room">
      <div>
        <p>{others?.map((seat) => (seat.kind === "open" ? openSeat : seat.name)).join(" · ")}</p>
        <p class="muted">{room && summarise(room)}</p>
      </div>
      <Link href={roomPath(id)} class="button">
        {text.resume}
      </Link>
    </div>
  );
}
