import { useEffect } from "preact/hooks";
import type { TimeLeft } from "../protocol";
import { classes } from "../site/classes";
import { playSound } from "../site/sound";
import { useNow } from "../site/timing";
import { secondsLeft } from "./clock";
import { useRoomText } from "./text";

const URGENT_SECONDS = 5;

export function TurnClock({ time, since }: { time: TimeLeft; since: number }) {
  const text = useRoomText();
  const { turn, bank, total } = secondsLeft(time, useNow() - since);
  const urgent = total <= URGENT_SECONDS;
  useEffect(() => {
    if (urgent && total > 0) playSound("tick");
  }, [urgent, total]);
  return (
    <div
      class={classes("turn-clock", { banked: turn === 0, urgent })}
      role="timer"
      aria-label={text.timeLeft}
    >
      <b>{turn || bank}</b>
      {turn > 0 && bank > 0 && <small>+{bank}</small>}
    </div>
  );
}
