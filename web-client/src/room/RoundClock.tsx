import type { RoomInfo } from "../protocol";
import { Countdown } from "../tournaments/Countdown";
import { useRoomText } from "./text";

/** How long a tournament's table has until the hand in play is the last. */
export function RoundClock({ room: { league, status }, paused }: { room: RoomInfo; paused: boolean }) {
  const text = useRoomText();
  if (!league || league.time_left_ms === null || status !== "playing") return null;
  return (
    <Countdown
      source={league}
      leftMs={league.time_left_ms}
      stopped={paused}
      running={String}
      over={text.lastHand}
    />
  );
}
