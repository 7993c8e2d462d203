import { ShareChart } from "../charts";
import { hundredths, percent } from "../figures/formats";
import { Columns, Panel, Pending, type Stat, Stats } from "../figures/layout";
import { RANK_COLOURS } from "../figures/Finishes";
import { RATES, useFigureText } from "../figures/text";
import type { HeadToHead, PlayerSeason as Season } from "../protocol";
import { hasCode } from "../site/api";
import { DataTable, Empty } from "../site/content";
import { PlayerLink, Points, score, signed } from "./figures";
import { Results } from "./Results";
import { ProgressChart } from "./SeasonChart";
import { usePointsName } from "./Standings";
import { useLeagueText } from "./text";
import { type LeagueView, useLeagueData } from "./view";

/** One player's figures, rivals and games. */
export function PlayerSeason({ view, player }: { view: LeagueView; player: number }) {
  const text = useLeagueText();
  const figures = useFigureText();
  const pointsName = usePointsName(view.league);
  const { value: season, error } = useLeagueData<Season>(view, `/players/${player}`);
  if (hasCode(error, "not_found")) return <Empty title={text.noGames} />;
  if (!season) return <Pending error={error} />;

  const { standing, hands } = season;
  const known = (name: string, value: number | null, format: (value: number) => string): Stat[] =>
    value === null ? [] : [{ name, value: format(value) }];
  const stats = [
    ...known(text.standing, standing.place, String),
    ...known(pointsName, standing.points, signed),
    ...known(text.penalties, standing.penalty ? -standing.penalty : null, signed),
    ...known(figures.games, standing.games, String),
    ...known(figures.rank, standing.mean_rank, hundredths),
    ...known(figures.score, season.mean_score, (mean) => score(Math.round(mean))),
    ...known(text.bestScore, season.best_score, score),
    ...(hands
      ? RATES.map((rate) => ({
          name: figures[rate],
          value: percent(hands[rate]),
          aside: text.overHands(hands.hands),
        }))
      : []),
  ];
  const ranks = standing.placings.map((_, rank) => ({
    name: figures.ranks[rank] ?? "",
    colour: RANK_COLOURS[rank],
  }));
  return (
    <>
      <Panel title={standing.name}>
        <Stats stats={stats} />
        <ShareChart
          title={figures.finishes}
          parts={ranks}
          rows={[{ label: figures.gameCount(standing.games), amounts: standing.placings }]}
        />
      </Panel>
      <Columns>
        <Panel title={text.season}>
          <ProgressChart lines={[season.progress]} />
        </Panel>
        {season.head_to_head.length > 0 && <Rivals records={season.head_to_head} />}
      </Columns>
      <Results view={view} player={player} />
    </>
  );
}

function Rivals({ records }: { records: HeadToHead[] }) {
  const text = useLeagueText();
  const { games } = useFigureText();
  return (
    <Panel title={text.headToHead}>
      <div class="league-rivals">
        <DataTable label={text.headToHead}>
          <thead>
            <tr>
              <th>{text.opponent}</th>
              <th class="number roomy">{games}</th>
              <th class="number">{text.aboveBelow}</th>
              <th class="number">{text.difference}</th>
            </tr>
          </thead>
          <tbody>
            {records.map((record) => (
              <tr key={record.player}>
                <td>
                  <PlayerLink {...record} />
                </td>
                <td class="number roomy">{record.games}</td>
                <td class="number">
                  {record.above} – {record.below}
                </td>
                <td class="number">
                  <Points value={record.difference} />
                </td>
              </tr>
            ))}
          </tbody>
        </DataTable>
      </div>
    </Panel>
  );
}
