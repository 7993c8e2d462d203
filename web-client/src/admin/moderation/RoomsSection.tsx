import { useState } from "preact/hooks";
import type { Activity, LiveRoom } from "../../protocol";
import { SeatBadges } from "../../room/Seats";
import { useTableSummary } from "../../room/summary";
import { useRoomText } from "../../room/text";
import { request } from "../../site/api";
import { Confirm } from "../../site/Confirm";
import { useResource } from "../../site/requests";
import { Link } from "../../site/router";
import { PagedTable, Time, usePages } from "./PagedTable";
import { useModerationText } from "./text";

const REFRESH_MS = 5_000;

export function RoomsSection() {
  const text = useModerationText();
  const pages = usePages<LiveRoom>("/admin/rooms", {}, REFRESH_MS);
  const activity = useResource<Activity>("/admin/activity", REFRESH_MS);
  const [closing, setClosing] = useState<string | null>(null);
  const counts = [
    [text.playingRooms, activity.value?.playing_rooms],
    [text.waitingRooms, activity.value?.waiting_rooms],
    [text.connections, activity.value?.connections],
  ];
  const close = async (id: string) => {
    await request("DELETE", `/admin/rooms/${id}`);
    pages.reload();
    activity.reload();
  };
  return (
    <>
      <PagedTable
        title={text.rooms}
        empty={text.noRooms}
        pages={pages}
        columns={[text.room, text.seats, text.opened, text.actions]}
        row={(live) => <RoomRow key={live.room.id} {...live} onClose={() => setClosing(live.room.id)} />}
      >
        <dl class="activity">
          {counts.map(([label, count]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{count ?? "–"}</dd>
            </div>
          ))}
        </dl>
      </PagedTable>
      {closing && (
        <Confirm
          title={`${text.closeRoom}: ${closing}`}
          action={text.closeRoom}
          onConfirm={() => close(closing)}
          onClose={() => setClosing(null)}
        >
          <p>{text.closeExplained}</p>
        </Confirm>
      )}
    </>
  );
}

function RoomRow({ room, opened_at, onClose }: LiveRoom & { onClose: () => void }) {
  const text = useModerationText();
  const { openSeat } = useRoomText();
  const summarise = useTableSummary();
  return (
    <tr>
      <td class="lead">
        <Link href={`/watch/${room.id}`}>{room.id}</Link>{" "}
        <span class="badge">{room.status === "waiting" ? text.waitingRooms : text.playingRooms}</span>
        <p class="muted">{summarise(room)}</p>
      </td>
      <td class="lead">
        <ul class="room-seats">
          {room.seats.map((seat, index) => (
            <li key={index}>
              {seat.kind === "open" ? <span class="muted">{openSeat}</span> : <bdi>{seat.name}</bdi>}{" "}
              <SeatBadges seat={seat} />
            </li>
          ))}
        </ul>
      </td>
      <td>
        <Time at={opened_at} />
      </td>
      <td class="steps">
        <div class="row-actions">
          <button class="button small" onClick={onClose}>
            {text.closeRoom}
          </button>
        </div>
      </td>
    </tr>
  );
}
