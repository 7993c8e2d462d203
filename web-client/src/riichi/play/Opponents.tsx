import { useCallback } from "preact/hooks";
import type { SeatInfo } from "../../protocol";
import { useReadableName } from "../../site/aiNames";
import { api } from "../../site/api";
import { useLoad } from "../../site/requests";
import { useSettings } from "../../site/settings";

/** A line about each kind of AI at the table. */
export function Opponents({ seats }: { seats: SeatInfo[] }) {
  const { language } = useSettings();
  const readable = useReadableName();
  const players = useLoad(useCallback(() => api.players(), [])).value ?? [];
  const seated = players.filter(({ name }) => seats.some((seat) => seat.kind === "ai" && seat.name === name));
  return (
    <>
      {seated.map((player) => (
        <p key={player.name}>
          <b>{readable(player.name)}</b> <span class="muted">{player[`description_${language}`]}</span>
        </p>
      ))}
    </>
  );
}
