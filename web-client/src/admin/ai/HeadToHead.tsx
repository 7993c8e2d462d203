import { IntervalChart } from "../../charts";
import { around, percent } from "../../figures/formats";
import { Panel } from "../../figures/layout";
import { useFigureText } from "../../figures/text";
import type { AiFigures, Versus } from "../../protocol";
import { DataTable } from "../../site/content";
import { Download } from "../dashboard/controls";
import { useDashboardText } from "../dashboard/text";
import { useAiText } from "./text";

/** How many are shown. The CSV download has them all. */
const MOST_IN_MATRIX = 12;

export function HeadToHead({ players, csv }: { players: AiFigures[]; csv: string }) {
  const text = { ...useFigureText(), ...useDashboardText(), ...useAiText() };
  const against = (player: AiFigures, opponent: string) =>
    player.versus.find((versus) => versus.opponent === opponent);
  const againstPeople = players.flatMap((player) => {
    const { ahead, games = 0 } = against(player, "people") ?? {};
    return ahead
      ? [{ label: player.spec, value: ahead.mean, margin: ahead.ci95, detail: text.gameCount(games) }]
      : [];
  });
  const shown = players.slice(0, MOST_IN_MATRIX);
  const columns = [
    { key: "people", name: text.opponentKinds.people },
    { key: "bots", name: text.opponentKinds.bots },
    ...shown.map(({ spec }) => ({ key: `ai:${spec}`, name: spec })),
  ].filter(({ key }) => shown.some((player) => against(player, key)));
  return (
    <Panel title={text.headToHead} actions={<Download path={csv} what={text.headToHead} />}>
      {againstPeople.length > 0 && (
        <IntervalChart
          title={text.againstPeople}
          note={text.againstPeopleNote}
          rows={againstPeople.sort((a, b) => b.value - a.value)}
          format={percent}
          reference={0.5}
          domain={around(
            0.5,
            0.5,
            againstPeople.map(({ value, margin }) => ({ mean: value, ci95: margin })),
          )}
        />
      )}
      <DataTable label={text.headToHead}>
        <thead>
          <tr>
            <th>{text.ai}</th>
            {columns.map(({ key, name }) => (
              <th key={key} class="shaded">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((player) => (
            <tr key={player.spec}>
              <th scope="row">{player.spec}</th>
              {columns.map(({ key }) => (
                <Cell key={key} versus={against(player, key)} />
              ))}
            </tr>
          ))}
        </tbody>
      </DataTable>
      <p class="muted">{text.matrixNote}</p>
    </Panel>
  );
}

function Cell({ versus }: { versus: Versus | undefined }) {
  const text = useFigureText();
  if (!versus) return <td class="shaded">–</td>;
  const { mean, ci95 } = versus.ahead;
  const background = `rgb(${mean > 0.5 ? "47 158 119" : "200 55 45"} / ${Math.abs(mean - 0.5) * 1.2})`;
  return (
    <td class="shaded" style={{ background }} title={text.gameCount(versus.games)}>
      {Math.round(mean * 100)}%
      <small>{ci95 ? `± ${Math.min(100, Math.ceil(ci95 * 100))}` : text.gameCount(versus.games)}</small>
    </td>
  );
}
