import type { PlayerKind } from "../protocol";
import { useReadableName } from "./aiNames";
import { defineText } from "./language";
import { Link, playerPath } from "./router";

const useKindNames = defineText({ ai: ["AI", "AI"], bot: ["Bot", "ボット"] });

/** A badge for a bot or an AI. */
export function KindBadge({ kind }: { kind: PlayerKind }) {
  const names = useKindNames();
  return kind === "human" ? null : <span class="badge">{names[kind]}</span>;
}

interface Props {
  name: string;
  kind: PlayerKind;
  /** Makes the name a link to this player's profile. */
  player?: string;
  /** How many seats an AI has at one table. */
  seats?: number;
}

export function PlayerName({ name, kind, player, seats = 1 }: Props) {
  const readable = useReadableName();
  const text = <bdi>{kind === "ai" ? readable(name) : name}</bdi>;
  return (
    <span class="player-name">
      {player ? <Link href={playerPath(player)}>{text}</Link> : text}
      <KindBadge kind={kind} />
      {seats > 1 && <span class="muted">×{seats}</span>}
    </span>
  );
}
