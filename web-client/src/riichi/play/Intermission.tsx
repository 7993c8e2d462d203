import { useEffect, useState } from "preact/hooks";
import { AfterGame } from "../../room/AfterGame";
import { SeedCheck } from "../../room/FairDeal";
import type { Session } from "../../room/session";
import type { RoomState } from "../../room/state";
import { useNow } from "../../site/timing";
import type { Riichi } from "../game";
import { HandResult } from "../results/HandResult";
import { Standings } from "../results/Standings";
import { useResultText } from "../results/text";
import { usePlayText } from "./text";

/** Time to see the call and the open hand on the table before the result covers them. */
const REVEAL_MS = 1_000;
/** At the instant pace the next hand's clock is already running behind the result. */
const HURRIED_MS = 5_000;

/** What is shown between hands, and after the last. */
export function Intermission({ session, state }: { session: Session<Riichi>; state: RoomState<Riichi> }) {
  const text = usePlayText();
  const { next } = useResultText();
  const { view, room, intermission } = state;
  const count = view.finished.length;
  const last = view.finished.at(-1);
  const nextBegun = last !== view.hand;
  // After a reload only a result that the table is still waiting on is shown again.
  const [dismissed, setDismissed] = useState(nextBegun || view.end ? count : count - 1);
  const [revealed, setRevealed] = useState(count);
  const instant = room.pace === "instant";
  const unread = count > dismissed && (instant || !nextBegun);
  const hurried = unread && nextBegun && room.clock !== null;

  useEffect(() => {
    const timer = setTimeout(() => setRevealed(count), REVEAL_MS);
    return () => clearTimeout(timer);
  }, [count]);
  useEffect(() => {
    if (!hurried) return;
    const timer = setTimeout(() => setDismissed(count), HURRIED_MS);
    return () => clearTimeout(timer);
  }, [hurried, count]);
  useEffect(() => {
    if (intermission && !unread) session.signal({ type: "ready" });
  }, [session, intermission, unread]);

  if (unread && last) {
    if (!instant && revealed < count) return null;
    return (
      <HandResult key={count} hand={last} names={view.names} viewpoint={view.seat}>
        <button class="button primary" onClick={() => setDismissed(count)}>
          {next}
          {intermission && <Countdown until={intermission.until} />}
        </button>
      </HandResult>
    );
  }
  if (view.end) {
    const { seed } = view.end;
    return (
      <Standings end={view.end} names={view.names} occupants={room.seats} viewpoint={view.seat}>
        {seed && view.seedHash && <SeedCheck seed={seed} hash={view.seedHash} />}
        <AfterGame room={room} />
      </Standings>
    );
  }
  return nextBegun ? null : (
    <p class="instruction awaiting" role="status">
      {text.waitingForOthers}
    </p>
  );
}

function Countdown({ until }: { until: number }) {
  const seconds = Math.max(0, Math.ceil((until - useNow()) / 1000));
  return (
    <span class="countdown" aria-hidden="true">
      {seconds}
    </span>
  );
}
