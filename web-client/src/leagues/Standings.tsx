import { useState } from "preact/hooks";
import { hundredths, useDates } from "../figures/formats";
import { Panel, Pending } from "../figures/layout";
import { useFigureText } from "../figures/text";
import type { League, LeagueStandings, NewPenalty, Penalty, StandingRow } from "../protocol";
import { ActionButton, ConfirmButton } from "../site/ActionButton";
import { classes } from "../site/classes";
import { DataTable, Empty } from "../site/content";
import { NumberField, SelectField, TextField } from "../site/inputs";
import { useMe } from "../site/me";
import { PlayerLink, Points } from "./figures";
import { CsvLink } from "./parts";
import { useLeagueText } from "./text";
import { type LeagueView, playerOf, useLeagueData } from "./view";

export function Standings({ view }: { view: LeagueView }) {
  const { league } = view;
  const text = useLeagueText();
  const { value: standings, error } = useLeagueData<LeagueStandings>(view, "/standings");
  const [first] = standings?.rows ?? [];
  const actions = first && (
    <div class="row-actions">
      {league.may_organise && <PenaltyButton view={view} first={first.player} />}
      <CsvLink league={league} of="standings" />
    </div>
  );
  return (
    <Panel title={text.standings} actions={actions}>
      {!standings && <Pending error={error} />}
      {standings &&
        (first ? <Table league={league} rows={standings.rows} /> : <Empty title={text.noGames} />)}
      {standings && standings.penalties.length > 0 && (
        <Penalties view={view} penalties={standings.penalties} />
      )}
    </Panel>
  );
}

export function usePointsName({ settings: { ranking } }: League): string {
  const text = useLeagueText();
  return ranking.by === "best_run"
    ? text.bestOf(ranking.games)
    : ranking.by === "total"
      ? text.points
      : text.average;
}

function Table({ league, rows }: { league: League; rows: StandingRow[] }) {
  const text = useLeagueText();
  const figures = useFigureText();
  const me = useMe();
  const pointsName = usePointsName(league);
  const { ranking, least_games: least } = league.settings;
  const needed = Math.max(least, ranking.by === "best_run" ? ranking.games : 0);
  return (
    <div class="league-standings">
      <DataTable label={text.standings}>
        <thead>
          <tr>
            <th>{text.place}</th>
            <th>{text.player}</th>
            <th class="number">{pointsName}</th>
            {ranking.by !== "total" && <th class="number roomy">{text.total}</th>}
            <th class="number">{figures.games}</th>
            {figures.ranks.slice(0, league.seats).map((rank) => (
              <th key={rank} class="number roomy">
                {rank}
              </th>
            ))}
            <th class="number roomy">{figures.rank}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={row.player}
              class={classes("", {
                you: !!me && playerOf(league, row.player)?.account === me.id,
                podium: (row.place ?? 4) < 4,
              })}
            >
              <td>{row.place ?? "–"}</td>
              <td>
                <div class="named">
                  <PlayerLink {...row} />
                  {row.finalist && <span class="badge rated">{text.finalist}</span>}
                </div>
              </td>
              <td class="number league-points">
                <Points value={row.points} />
              </td>
              {ranking.by !== "total" && (
                <td class="number roomy">
                  <Points value={row.total} />
                </td>
              )}
              <td class="number">{row.games}</td>
              {row.placings.map((count, rank) => (
                <td key={rank} class="number roomy">
                  {count}
                </td>
              ))}
              <td class="number roomy">{row.mean_rank === null ? "–" : hundredths(row.mean_rank)}</td>
            </tr>
          ))}
        </tbody>
      </DataTable>
      {needed > 1 && <p class="muted">{text.placeNeeds(needed)}</p>}
    </div>
  );
}

function Penalties({ view, penalties }: { view: LeagueView; penalties: Penalty[] }) {
  const text = useLeagueText();
  const { day } = useDates();
  return (
    <div>
      <h3>{text.penalties}</h3>
      <ul class="league-rows">
        {penalties.map(({ id, player, points, reason, given_at: time }) => (
          <li key={id}>
            <span>
              <bdi>{playerOf(view.league, player)?.name}</bdi> <Points value={-points} />{" "}
              <span class="muted">
                {reason} · {day(time)}
              </span>
            </span>
            {view.league.may_organise && (
              <ActionButton label={text.lift} action={() => view.send("DELETE", `/penalties/${id}`)} />
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}

function PenaltyButton({ view, first }: { view: LeagueView; first: number }) {
  const text = useLeagueText();
  const [penalty, setPenalty] = useState<NewPenalty>({ player: first, points: 20, reason: "" });
  const change = (change: Partial<NewPenalty>) => setPenalty({ ...penalty, ...change });
  const give = () => view.send("POST", "/penalties", penalty).then(() => change({ reason: "" }));
  const players = view.league.players.filter((player) => player.kind !== "ai" && player.linked_to === null);
  return (
    <ConfirmButton label={text.penalise} action={give}>
      <SelectField
        label={text.player}
        value={String(penalty.player)}
        onChange={(id) => change({ player: Number(id) })}
      >
        {players.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </SelectField>
      <NumberField
        label={text.pointsOff}
        value={penalty.points}
        range={[0.1, 1_000]}
        step={0.1}
        onChange={(points) => change({ points: points ?? 0 })}
      />
      <TextField
        label={text.reason}
        value={penalty.reason}
        longest={200}
        onChange={(reason) => change({ reason })}
      />
    </ConfirmButton>
  );
}
