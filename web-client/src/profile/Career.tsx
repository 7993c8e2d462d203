import { useState } from "preact/hooks";
import { LineChart } from "../charts";
import { Finishes, LAST_RANK } from "../figures/Finishes";
import {
  type Format,
  hundredths,
  milliseconds,
  percent,
  roundPercent,
  useDates,
  whole,
} from "../figures/formats";
import { Panel, type Stat, Stats } from "../figures/layout";
import { RATES, useFigureText } from "../figures/text";
import type { Career, Mean } from "../protocol";
import { Empty } from "../site/content";
import { Choice } from "../site/fields";
import { useProfileText } from "./text";
import { type TrendMetric, trendOf, windowFor } from "./trend";

export function CareerFigures({ career: { game, figures } }: { career: Career }) {
  const text = { ...useFigureText(), ...useProfileText() };
  const { riichi, games, finishes } = figures;
  const stat = (name: string, value: Mean | null, format: Format): Stat => ({
    name,
    value: value ? format(value.mean) : "–",
    aside: value?.ci95 ? `± ${format(value.ci95)}` : undefined,
  });
  const stats: Stat[] = [
    { name: text.games, value: whole(games), aside: riichi ? text.hands(whole(riichi.hands)) : "" },
  ];
  if (riichi) {
    stats.push(
      stat(text.rank, figures.rank, hundredths),
      stat(text.score, riichi.score, whole),
      stat(text.win_points, riichi.win_points, whole),
      stat(text.deal_in_points, riichi.deal_in_points, whole),
      ...RATES.map((rate) => stat(text[rate], riichi[rate], percent)),
      stat(text.win_turn, riichi.win_turn, (turn) => turn.toFixed(1)),
    );
  } else if (game === "gomoku") {
    stats.push(...text.results.map((name, index) => ({ name, value: whole(finishes[index] ?? 0) })));
  }
  const thinking = figures.thinking_ms && `${text.thinking}: ${milliseconds(figures.thinking_ms.mean)}`;
  return (
    <Panel title={text.figures} actions={<span class="muted">{thinking}</span>}>
      <Stats stats={stats} />
      <Finishes game={game} rows={[{ label: text.gameCount(games), amounts: finishes }]} />
      {riichi && (
        <p class="muted">
          {text.perHand} {figures.rank.ci95 !== null && text.intervals}
        </p>
      )}
    </Panel>
  );
}

export function CareerTrend({ career: { game, figures, recent } }: { career: Career }) {
  const text = { ...useFigureText(), ...useProfileText() };
  const { day } = useDates();
  const [shown, show] = useState<TrendMetric>("rank");
  const first = figures.games - recent.length + 1;
  const points = trendOf(recent, shown).map(({ x, y }) => ({ x: first + x, y }));
  const overall = shown === "rank" ? figures.rank.mean : (figures.riichi?.[shown].mean ?? 0);
  const ranks = game === "gomoku" ? [1, 1.5, 2] : [1, 2, 3, 4].slice(0, LAST_RANK[game]);
  if (points.length < 2) {
    return (
      <Panel title={text.trend}>
        <Empty title={text.trendLater} />
      </Panel>
    );
  }
  return (
    <Panel title={text.trend}>
      {figures.riichi && (
        <Choice
          label={text.show}
          value={shown}
          choices={["rank", ...RATES]}
          names={text.trended}
          onChange={show}
        />
      )}
      <LineChart
        title={text[shown]}
        hideTitle={figures.riichi !== null}
        series={[
          { name: text.over(windowFor(recent.length)), points },
          { name: text.overall, dashed: true, points: points.map(({ x }) => ({ x, y: overall })) },
        ]}
        x={{ kind: "count", format: whole, label: text.games }}
        y={
          shown === "rank"
            ? { format: hundredths, domain: [ranks.at(-1) ?? 4, 1], ticks: ranks }
            : { format: roundPercent }
        }
        describe={(x) => `${text.gameNumber(whole(x))} · ${day(recent[x - first]?.played_at ?? 0)}`}
      />
    </Panel>
  );
}
