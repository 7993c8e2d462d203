import type { GameKind } from "../protocol";
import { Choice } from "../site/fields";
import { useGameNames } from "./summary";
import { useRoomText } from "./text";

export function GameChoice({ value, onChange }: { value: GameKind; onChange: (game: GameKind) => void }) {
  const names = useGameNames();
  const label = useRoomText().game;
  const choices = Object.keys(names) as GameKind[];
  return choices.length > 1 ? <Choice {...{ label, value, choices, names, onChange }} /> : null;
}
