import type { ComponentProps } from "preact";
import { ShareChart } from "../charts";
import { useFigureText } from "./text";

export const RANK_COLOURS = ["#f2c261", "#7fe0a8", "#6cc7e8", "#ff9a8d"];
const RESULT_COLOURS = ["#f2c261", "#a6bab8", "#ff9a8d"];

/** The share of each rank, or of wins, draws and losses where rows have three amounts. */
export function Finishes({ rows }: Pick<ComponentProps<typeof ShareChart>, "rows">) {
  const text = useFigureText();
  const [names, colours] =
    rows[0]?.amounts.length === 3 ? [text.results, RESULT_COLOURS] : [text.ranks, RANK_COLOURS];
  const parts = names.map((name, index) => ({ name, colour: colours[index] }));
  return <ShareChart title={text.finishes} parts={parts} rows={rows} />;
}
