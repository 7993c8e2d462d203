import type { ComponentProps } from "preact";
import { ShareChart } from "../charts";
import type { GameKind } from "../protocol";
import { useFigureText } from "./text";

export const RANK_COLOURS = ["#f2c261", "#7fe0a8", "#6cc7e8", "#ff9a8d"];
const RESULT_COLOURS = ["#f2c261", "#a6bab8", "#ff9a8d"];

/** The worst rank that a game has. */
export const LAST_RANK: Record<GameKind, number> = { riichi: 4, sanma: 3, gomoku: 2 };

/** The share of each rank, or at gomoku of wins, draws and losses. */
export function Finishes({
  game,
  rows,
}: { game: GameKind } & Pick<ComponentProps<typeof ShareChart>, "rows">) {
  const text = useFigureText();
  const [names, colours] =
    game === "gomoku" ? [text.results, RESULT_COLOURS] : [text.ranks.slice(0, LAST_RANK[game]), RANK_COLOURS];
  const parts = names.map((name, index) => ({ name, colour: colours[index] }));
  return <ShareChart title={text.finishes} parts={parts} rows={rows} />;
}
