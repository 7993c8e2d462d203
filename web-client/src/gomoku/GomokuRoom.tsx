import { useEffect, useRef, useState } from "preact/hooks";
import type { RoomInfo } from "../protocol";
import { AfterGame } from "../room/AfterGame";
import { RoomShell } from "../room/RoomShell";
import { SeatBadges, seating, TableBadge } from "../room/Seats";
import { type Session, useLiveFrames, useSession } from "../room/session";
import { useTableSummary } from "../room/summary";
import { TalkButton, useSpeech, WatcherCount } from "../room/Talk";
import { useRoomText } from "../room/text";
import { TurnClock } from "../room/TurnClock";
import { useReadableName } from "../site/aiNames";
import { classes } from "../site/classes";
import { Page } from "../site/Page";
import { playSound } from "../site/sound";
import { useStore } from "../site/store";
import { Board } from "./Board";
import "./play.css";
import { type Aim, PlayableBoard } from "./PlayableBoard";
import { Resign } from "./Resign";
import { useGomokuText, useLastStone, useResult } from "./text";
import { colourOf, GOMOKU, type Gomoku, isAt, nameOf, type Point } from "./view";

export function GomokuRoom({ room }: { room: RoomInfo }) {
  const session = useSession(GOMOKU, room);
  const { outOfTime } = useGomokuText();
  const { start } = useStore(session.state).view;
  return (
    <RoomShell session={session} timedOut={outOfTime}>
      {start && <Game session={session} seat={start.seat} />}
    </RoomShell>
  );
}

function Game({ session, seat }: { session: Session<Gomoku>; seat: number | null }) {
  const text = useGomokuText();
  const summarise = useTableSummary();
  const { room, view, prompt, watchers } = useStore(session.state);
  const [aim, setAim] = useState<Aim | null>(null);
  const main = useRef<HTMLDivElement>(null);
  useEffect(
    () => main.current?.querySelector<HTMLElement>(".playable-board")?.focus({ preventScroll: true }),
    [],
  );
  useLiveFrames(session, (frame) => {
    if (frame.type === "place") playSound("clack");
    if (frame.type === "end_game") playSound(frame.winner === seat ? "win" : "draw");
  });

  const offered = prompt && !prompt.answered ? prompt.moves.filter((move) => move.type === "place") : [];
  const canPlace = (point: Point) => offered.some(isAt(point));
  const place = ({ x, y }: Point) => {
    if (!prompt || !canPlace({ x, y })) return;
    session.answer(prompt.id, { type: "place", x, y });
    if (aim?.by === "touch") setAim(null);
  };
  const lastStone = useLastStone(view);
  const result = useResult();
  const ending = view.end && result(view.end, seat);
  const turn =
    view.stones.length % 2 === seat ? text.yourTurn : text.toMove(text[colourOf(view.stones.length)]);

  return (
    <Page title={ending?.title ?? turn} width="wide">
      <div class="gomoku" ref={main}>
        <div class="goban-space">
          {seat === null ? (
            <div role="img" aria-label={text.board}>
              <Board view={view} />
            </div>
          ) : (
            <PlayableBoard {...{ view, aim, canPlace }} onAim={setAim} onPlace={place} />
          )}
        </div>
        <section class="card">
          <div class="gomoku-status">
            <div role="status">
              <span class="unseen">{lastStone}</span>
              <h1>{ending?.title ?? turn}</h1>
              {ending && <p class="muted">{ending.reason}</p>}
            </div>
            {prompt?.time && <TurnClock time={prompt.time} since={prompt.receivedAt} />}
          </div>
          {seat !== null && !ending && (
            <div class="gomoku-prompt">
              {aim?.by === "touch" && canPlace(aim) ? (
                <button class="button primary" onClick={() => place(aim)}>
                  {text.placeAt(nameOf(aim))}
                </button>
              ) : (
                <p class="muted">
                  <span class="for-touch">{text.tapToAim}</span>
                  <span class="for-keys">{text.boardKeys}</span>
                </p>
              )}
            </div>
          )}
          <Sides session={session} seat={seat} />
          <div class="gomoku-table">
            <p class="muted">
              <TableBadge table={room} /> {summarise(room)}
            </p>
            <WatcherCount count={watchers} />
            <TalkButton session={session} />
          </div>
          {ending ? <AfterGame room={room} /> : seat !== null && <Resign session={session} />}
        </section>
      </div>
    </Page>
  );
}

function Sides({ session, seat }: { session: Session<Gomoku>; seat: number | null }) {
  const text = { ...useRoomText(), ...useGomokuText() };
  const { room, view } = useStore(session.state);
  const { occupants, standIns } = seating(room);
  const speech = useSpeech(session);
  const readable = useReadableName();
  return (
    <ul class="gomoku-sides">
      {view.start?.names.map((name, side) => (
        <li key={side} class={classes("", { moving: !view.end && view.stones.length % 2 === side })}>
          <span class={`stone-mark ${colourOf(side)}`} role="img" aria-label={text[colourOf(side)]} />
          <bdi>{readable(name)}</bdi>
          {side === seat ? (
            <span class="badge">{text.you}</span>
          ) : (
            <SeatBadges seat={occupants[side]} playing={standIns} />
          )}
          <span class="said" role="status">
            {speech.find((said) => said.seat === side)?.words}
          </span>
        </li>
      ))}
    </ul>
  );
}
