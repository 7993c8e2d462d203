import { IntervalChart, LineChart } from "../../charts";
import { hundredths, thousandths, trendLine, useDates, withMargin } from "../../figures/formats";
import { Columns, Panel } from "../../figures/layout";
import { useFigureText } from "../../figures/text";
import type { StyleStats } from "../../protocol";
import { Empty } from "../../site/content";
import { Link, playerPath } from "../../site/router";
import { Download, NoMatch, LoadingOrError } from "../dashboard/controls";
import { useFilterQuery } from "../dashboard/Filters";
import { useDashboardText } from "../dashboard/text";
import { useAdminData } from "../dashboard/useAdminData";
import { useModelText } from "./text";

/** The `opponent` model, which a server learns as a style for each player. */
export function Styles() {
  const text = { ...useFigureText(), ...useDashboardText(), ...useModelText() };
  const { period } = useDates();
  const filter = useFilterQuery();
  const { value: stats, error } = useAdminData<StyleStats>(`/styles${filter}`, (stats) => stats.relearning);
  if (!stats?.gain) {
    const why = stats?.relearning ? text.relearning : text.noStylesWhy;
    const empty = filter ? <NoMatch /> : <Empty title={text.noStyles}>{why}</Empty>;
    return <Panel title={text.styles}>{stats ? empty : <LoadingOrError error={error} />}</Panel>;
  }
  const rows = stats.players.map(({ player, name, games, gain }) => ({
    label: (
      <Link href={playerPath(player)}>
        <bdi>{name}</bdi>
      </Link>
    ),
    value: gain.mean,
    margin: gain.ci95,
    detail: text.gameCount(games),
  }));
  // The interval of a player with two games would otherwise set the scale.
  const gains = rows.map((row) => row.value);
  const [least, most] = [Math.min(0, ...gains), Math.max(0.01, ...gains)];
  const room = (most - least) / 4;
  return (
    <Panel title={text.styles} actions={<Download path={`/styles/csv${filter}`} what={text.gain} />}>
      <p>
        {text.totalGain(withMargin(stats.gain, thousandths))} <span class="muted">{text.gainCaveat}</span>
      </p>
      {stats.relearning && <p role="status">{text.relearning}</p>}
      <Columns>
        <LineChart
          title={text.moveError}
          note={`${text.moveErrorNote} ${text.pointIs(stats.trend_days)}`}
          series={[
            { name: text.withStyle, points: trendLine(stats.log_loss) },
            {
              name: text.withoutStyle,
              dashed: true,
              points: stats.baseline_log_loss.map(({ from, value }) => ({ x: from, y: value.mean })),
            },
          ]}
          x={{ kind: "time", format: period }}
          y={{ format: hundredths }}
          height={260}
        />
        <IntervalChart
          title={text.gain}
          note={text.gainNote}
          rows={rows}
          format={thousandths}
          reference={0}
          domain={[least - room, most + room]}
        />
      </Columns>
    </Panel>
  );
}
