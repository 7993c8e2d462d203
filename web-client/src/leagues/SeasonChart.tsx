import { LineChart } from "../charts";
import { Panel } from "../figures/layout";
import type { Progress } from "../protocol";
import { signed } from "./figures";
import { useLeagueText } from "./text";
import { type LeagueView, useLeagueData } from "./view";

export function SeasonChart({ view }: { view: LeagueView }) {
  const text = useLeagueText();
  const leaders = useLeagueData<Progress[]>(view, "/progress").value ?? [];
  if (!leaders.some(({ steps }) => steps.length > 1)) return null;
  return (
    <Panel title={text.season}>
      <ProgressChart lines={leaders} note={text.seasonIs} />
    </Panel>
  );
}

/** Every line has a point wherever any has, so that a total stays level through the games that its player missed. */
export function ProgressChart({ lines, note }: { lines: readonly Progress[]; note?: string }) {
  const text = useLeagueText();
  const around = lines.flatMap(({ steps }) => steps.flatMap(({ games }) => [games - 1, games]));
  const stops = [...new Set([0, ...around])].sort((a, b) => a - b);
  const series = lines.map(({ name, steps }) => ({
    name,
    points: stops.map((x) => ({ x, y: steps.findLast((step) => step.games <= x)?.total ?? 0 })),
  }));
  return (
    <LineChart
      title={text.season}
      hideTitle
      note={note}
      height={280}
      series={series}
      x={{ format: String, kind: "count", label: text.gamesPlayed }}
      y={{ format: signed }}
      describe={text.afterGame}
    />
  );
}
