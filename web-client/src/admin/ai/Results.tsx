import { useState } from "preact/hooks";
import { BarChart, IntervalChart, LineChart } from "../../charts";
import { Finishes, LAST_RANK } from "../../figures/Finishes";
import { around, hundredths, milliseconds, percent, trendLine, useDates, whole } from "../../figures/formats";
import { Columns, Panel } from "../../figures/layout";
import { RATES, useFigureText } from "../../figures/text";
import type { AiFigures, AiStats, GameKind, Mean } from "../../protocol";
import { DataTable } from "../../site/content";
import { Link, playerPath } from "../../site/router";
import { Download, Select } from "../dashboard/controls";
import { useDashboardText } from "../dashboard/text";
import { useAiText } from "./text";

interface Ranked {
  spec: string;
  rank: Mean;
  finishes: number[];
}

/** Mean ranks beside the shares of each rank, the best player first. */
export function RankCharts({ game, players, note }: { game: GameKind; players: Ranked[]; note?: string }) {
  const text = useFigureText();
  const sorted = [...players].sort((a, b) => a.rank.mean - b.rank.mean);
  const last = LAST_RANK[game];
  return (
    <Columns>
      <IntervalChart
        title={text.rank}
        note={note}
        rows={sorted.map(({ spec, rank }) => ({ label: spec, value: rank.mean, margin: rank.ci95 }))}
        format={hundredths}
        reference={(1 + last) / 2}
        domain={around(
          (1 + last) / 2,
          (last - 1) / 2,
          players.map(({ rank }) => rank),
        )}
      />
      <Finishes game={game} rows={sorted.map(({ spec, finishes }) => ({ label: spec, amounts: finishes }))} />
    </Columns>
  );
}

export function Results({ game, players, csv }: { game: GameKind; players: AiFigures[]; csv: string }) {
  const text = { ...useFigureText(), ...useAiText() };
  const columns = players.some(({ figures }) => figures.riichi) ? ([...RATES, "win_points"] as const) : [];
  return (
    <Panel title={text.results} actions={<Download path={csv} what={text.results} />}>
      <RankCharts
        game={game}
        players={players.map(({ spec, figures }) => ({ spec, ...figures }))}
        note={text.rankNote}
      />
      <DataTable label={text.results}>
        <thead>
          <tr>
            <th>{text.ai}</th>
            {(["games", ...columns] as const).map((column) => (
              <th key={column} class="number">
                {text[column]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {players.map(({ spec, figures }) => (
            <tr key={spec}>
              <th scope="row">
                <Link href={playerPath(`ai:${spec}`)}>{spec}</Link>
              </th>
              <td class="number">{whole(figures.games)}</td>
              {columns.map((column) => {
                const [value, format] = [figures.riichi?.[column], column === "win_points" ? whole : percent];
                return (
                  <td key={column} class="number">
                    {value ? format(value.mean) : "–"}{" "}
                    {value?.ci95 ? <small>± {format(value.ci95)}</small> : null}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </DataTable>
    </Panel>
  );
}

export function RankTrend({ stats: { game, players, trend_days } }: { stats: AiStats }) {
  const text = { ...useFigureText(), ...useDashboardText(), ...useAiText() };
  const { period } = useDates();
  const [chosen, choose] = useState("");
  const { spec = "", trend = [] } = players.find(({ spec }) => spec === chosen) ?? players[0] ?? {};
  const last = LAST_RANK[game];
  const [best, worst] = around(
    (1 + last) / 2,
    (last - 1) / 2,
    trend.map(({ value }) => value),
  );
  const games = (from: number) => trend.find((point) => point.from === from)?.games ?? 0;
  return (
    <Panel title={text.overTime}>
      <Select label={text.ai} value={spec} choices={players.map(({ spec }) => spec)} onChange={choose} />
      <LineChart
        title={text.overTime}
        hideTitle
        note={text.pointIs(trend_days)}
        series={[{ name: text.rank, points: trendLine(trend, [1, last]) }]}
        x={{ kind: "time", format: period }}
        y={{ format: hundredths, domain: [worst, best] }}
        describe={(from) => `${period(from)} · ${text.gameCount(games(from))}`}
      />
    </Panel>
  );
}

export function Thinking({ players }: { players: AiFigures[] }) {
  const text = { ...useFigureText(), ...useAiText() };
  const bars = players.flatMap(({ spec, figures: { thinking_ms, games } }) =>
    thinking_ms ? [{ label: spec, value: thinking_ms.mean, detail: text.gameCount(games) }] : [],
  );
  bars.sort((a, b) => b.value - a.value);
  return (
    <Panel title={text.thinking}>
      <BarChart title={text.thinking} hideTitle note={text.thinkingNote} bars={bars} format={milliseconds} />
    </Panel>
  );
}
