import { useState } from "preact/hooks";
import { SignInToPlay, useMustSignIn } from "../account/SignInToPlay";
import type { RoomInfo } from "../protocol";
import { api } from "../site/api";
import { ErrorLine, NameField } from "../site/fields";
import { Message, Page } from "../site/Page";
import { useLoad, useSubmission } from "../site/requests";
import { Link, watchPath } from "../site/router";
import { LeagueLink, RecordLink, ReplayLink } from "./AfterGame";
import { Seats } from "./Seats";
import { hasOpenSeat } from "./session";
import { useRoomText } from "./text";

export function Invitation({ room, onAccept }: { room: RoomInfo; onAccept: () => void }) {
  const text = useRoomText();
  const me = useLoad(api.me).value;
  const mustSignIn = useMustSignIn();
  const [name, setName] = useState("");
  const { busy, error, submit } = useSubmission();
  const sit = (event: Event) => {
    event.preventDefault();
    if (me && !name) onAccept();
    else submit(() => api.goBy(name.trim()).then(onAccept));
  };
  return (
    <Page>
      <form class="card" onSubmit={sit}>
        <h1>{room.listed ? text.openTable : text.invited}</h1>
        <Seats room={room} />
        {!me && !mustSignIn && !room.league && <NameField name={name} onChange={setName} />}
        {room.league && <p class="muted">{text.forMembers}</p>}
        {mustSignIn || (room.league && me === null) ? (
          <SignInToPlay />
        ) : (
          <button class="button primary" disabled={busy}>
            {me ? text.sitAs(me.name) : text.sit}
          </button>
        )}
        <ErrorLine error={error} />
      </form>
    </Page>
  );
}

/** What a visitor sees of a room that has no place for them. */
export function NoSeat({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  const titles = { waiting: text.full, playing: text.full, finished: text.over, abandoned: text.abandoned };
  return (
    <Message title={hasOpenSeat(room) ? text.needsCookie : titles[room.status]}>
      {room.status === "waiting" && !hasOpenSeat(room) && !room.league?.round && (
        <p class="muted">{text.seatMayLapse}</p>
      )}
      {room.league && <LeagueLink room={room} />}
      {room.status === "playing" && (
        <Link href={watchPath(room.id)} class="button primary">
          {text.watch}
        </Link>
      )}
      {room.status === "finished" && <ReplayLink id={room.id} />}
      {room.status === "finished" && <RecordLink room={room} />}
    </Message>
  );
}
