import type { RoomInfo } from "../protocol";
import { RatingResult } from "../ratings/RatingResult";
import { api } from "../site/api";
import { ErrorLine } from "../site/fields";
import { Icon } from "../site/Icon";
import { useSubmission } from "../site/requests";
import { gamePath, leaguePath, Link, navigate, roomPath, tournamentPath } from "../site/router";
import { useSiteText } from "../site/text";
import { useRoomText } from "./text";

const RECORDS = {
  riichi: { format: "mjai", extension: "mjson" },
  sanma: { format: "mjai", extension: "mjson" },
  gomoku: { format: "psq", extension: "psq" },
} as const;

export function RecordLink({ room: { id, game } }: { room: RoomInfo }) {
  const text = useRoomText();
  const { format, extension } = RECORDS[game];
  return (
    <a class="button" href={api.recordUrl(id, format)} download={`yomi-${id}.${extension}`}>
      <Icon name="download" />
      {text.record}
    </a>
  );
}

export function ReplayLink({ id }: { id: string }) {
  return (
    <Link href={gamePath(id)} class="button">
      {useRoomText().replay}
    </Link>
  );
}

/** Where a player goes from a table: to its league or tournament, or else home. */
export function pathAfter({ league }: RoomInfo): string {
  return league ? (league.round ? tournamentPath : leaguePath)(league.id) : "/";
}

export function LeagueLink({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  return (
    <Link href={pathAfter(room)} class={room.league?.round ? "button primary" : "button"}>
      {room.league?.round ? text.toTournament : text.toLeague}
    </Link>
  );
}

export function AfterGame({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  const { home } = useSiteText();
  const { busy, error, submit } = useSubmission();
  const rematch = async () => navigate(roomPath(room.rematch ?? (await api.rematch(room.id)).id));
  return (
    <>
      {room.rated && room.you !== null && <RatingResult game={room.id} seat={room.you} />}
      <ErrorLine error={error} />
      <div class="buttons">
        {room.league ? (
          <LeagueLink room={room} />
        ) : (
          <Link href="/" class="button">
            {home}
          </Link>
        )}
        <RecordLink room={room} />
        <ReplayLink id={room.id} />
        {room.you !== null && !room.league?.round && (
          <button class="button primary" disabled={busy} onClick={() => submit(rematch)}>
            {room.rematch ? text.joinRematch : text.rematch}
          </button>
        )}
      </div>
    </>
  );
}
