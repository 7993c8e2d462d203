import type { RoomInfo } from "../protocol";
import { api } from "../site/api";
import { CopyLink } from "../site/CopyLink";
import { ErrorLine } from "../site/fields";
import { Page } from "../site/Page";
import { useSubmission } from "../site/requests";
import { roomPath } from "../site/router";
import { Seats } from "./Seats";
import { useRoomText } from "./text";

export function WaitingRoom({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  const { busy, error, submit } = useSubmission();
  return (
    <Page>
      <section class="card">
        <h1>{text.waiting}</h1>
        <Seats room={room} />
        <CopyLink label={text.inviteLink} url={location.origin + roomPath(room.id)} />
        <p class="muted">
          {room.listed && `${text.inLobby} `}
          {text.startsWhenFull}
        </p>
        {room.host && (
          <button class="button primary" disabled={busy} onClick={() => submit(() => api.start(room.id))}>
            {text.startWithAi}
          </button>
        )}
        <ErrorLine error={error} />
      </section>
    </Page>
  );
}
