import type { ComponentChildren } from "preact";
import { ApiError } from "../site/api";
import { Loading, Message } from "../site/Page";
import { useStore } from "../site/store";
import { useErrorText } from "../site/text";
import { useExpiring } from "../site/timing";
import { NoSeat } from "./Invitation";
import { type Session, useLiveFrames } from "./session";
import { type GameTypes, isNotice } from "./state";
import { useRoomText } from "./text";
import { WaitingRoom } from "./WaitingRoom";

interface Props<G extends GameTypes> {
  session: Session<G>;
  /** What a player is told whose time has run out, in a game where no move is then made for them. */
  timedOut?: string;
  children: ComponentChildren;
}

/** What surrounds any game: the wait for players, and trouble with the link. `children` is the game, once begun. */
export function RoomShell<G extends GameTypes>({ session, timedOut, children }: Props<G>) {
  const text = useRoomText();
  const describe = useErrorText();
  const { room, link, pause } = useStore(session.state);
  const [trouble, setTrouble] = useExpiring<string>(4_000);
  useLiveFrames(session, (frame) => {
    if (!isNotice<G>(frame)) return;
    if (frame.type === "prompt_closed" && frame.timed_out) setTrouble(timedOut ?? text.timedOut);
    if (frame.type !== "error" || frame.code === "stale") return;
    setTrouble(frame.code === "rate_limited" ? text.tooManyPhrases : describe(new ApiError(frame)));
  });

  if (link === "refused" && session.watching && room.status !== "abandoned")
    return <Message title={text.tooManyWatchers} />;
  if (link === "refused" || room.status === "abandoned") return <NoSeat room={room} />;
  if (link === "dismissed")
    return <Message title={room.league && room.you === null ? text.forMembers : text.dismissed} />;
  if (link === "replaced") {
    return (
      <Message title={text.replaced}>
        <button class="button primary" onClick={() => session.open()}>
          {text.playHere}
        </button>
      </Message>
    );
  }
  const banner = link === "down" ? text.reconnecting : pause ? text.paused[pause] : trouble;
  // A rated table, or one that lacks nobody, is about to start, and its waiting room would only flash by.
  const lacking = room.seats.some((seat) => seat.kind === "open" || (seat.kind !== "ai" && !seat.connected));
  const waiting = room.status === "waiting" && link !== "connecting" && lacking && !room.rated;
  return (
    <>
      {children || (waiting ? <WaitingRoom room={room} /> : <Loading />)}
      {banner && (
        <p class="banner" role="alert">
          {banner}
        </p>
      )}
    </>
  );
}
