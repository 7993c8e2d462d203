import type { RoomInfo } from "../protocol";
import { ActionButton, ConfirmButton } from "../site/ActionButton";
import { api, request } from "../site/api";
import { CopyLink } from "../site/CopyLink";
import { ErrorLine } from "../site/fields";
import { Page } from "../site/Page";
import { useSubmission } from "../site/requests";
import { Link, navigate, roomPath } from "../site/router";
import { pathAfter } from "./AfterGame";
import { Seats } from "./Seats";
import { useRoomText } from "./text";

export function WaitingRoom({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  return (
    <Page>
      <section class="card">
        <h1>{text.waiting}</h1>
        {room.league?.round ? <InTournament room={room} /> : <AmongFriends room={room} />}
      </section>
    </Page>
  );
}

function InTournament({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  return (
    <>
      <Seats room={room} />
      <p class="muted">{text.startsWhenAllCome}</p>
      <Link href={pathAfter(room)} class="button">
        {text.toTournament}
      </Link>
    </>
  );
}

function AmongFriends({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  const { error, submit } = useSubmission();
  const vacate = (seat: number) => request("DELETE", `/rooms/${room.id}/seats/${seat}`);
  const goAway = () => navigate(pathAfter(room));
  const { you } = room;
  return (
    <>
      <Seats room={room} onRemove={room.host ? (seat) => submit(() => vacate(seat)) : undefined} />
      <ErrorLine error={error} />
      <CopyLink label={text.inviteLink} url={location.origin + roomPath(room.id)} />
      <p class="muted">
        {room.listed && `${text.inLobby} `}
        {room.league && `${text.forMembers} `}
        {text.startsWhenFull}
      </p>
      {room.host && room.league?.allows_ai !== false && (
        <ActionButton label={text.startWithAi} look="primary" action={() => api.start(room.id)} />
      )}
      {room.host ? (
        <ConfirmButton
          label={text.closeTable}
          look=""
          action={() => request("DELETE", `/rooms/${room.id}`).then(goAway)}
        >
          <p>{text.closingIs}</p>
        </ConfirmButton>
      ) : (
        you !== null && (
          <ActionButton label={text.leaveTable} look="" action={() => vacate(you).then(goAway)} />
        )
      )}
    </>
  );
}
