import { milliseconds, percent, whole } from "../../figures/formats";
import { RATES, useFigureText } from "../../figures/text";
import type { ImportReport, JobOutcome, MatchReport } from "../../protocol";
import { DataTable } from "../../site/content";
import { RankCharts } from "../ai/Results";
import { useJobText } from "./text";

export function Outcome({ outcome }: { outcome: JobOutcome }) {
  const text = { ...useFigureText(), ...useJobText() };
  switch (outcome.kind) {
    case "imported":
      return <Imported report={outcome} />;
    case "played":
      return <Played report={outcome} />;
    case "trained":
      return <p>{(outcome.status === "live" ? text.wentLive : text.notBetter)(outcome.version)}</p>;
    case "relearned":
      return <p>{text.relearned(text.gameCount(outcome.games))}</p>;
    case "too_few_games":
      return <p class="error">{text.tooFew(outcome.needed, outcome.found)}</p>;
    case "failed":
      return (
        <p class="error">
          {text.failed} <span lang="en">{outcome.message}</span>
        </p>
      );
  }
}

function Imported({ report: { imported, duplicates, refused, faults } }: { report: ImportReport }) {
  const text = useJobText();
  return (
    <>
      <p>{text.imported(whole(imported), whole(duplicates), whole(refused))}</p>
      {refused > 0 && (
        <details open={refused <= 5}>
          <summary class="error">{text.faults(faults.length, refused)}</summary>
          <ul class="job-faults" tabIndex={0}>
            {faults.map(({ file, hand, message }, index) => (
              <li key={index}>
                <b>
                  <bdi>{file}</bdi>
                </b>
                {hand !== null && ` (${text.inHand(hand + 1)})`}: <span lang="en">{message}</span>
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

function Played({ report: { players } }: { report: MatchReport }) {
  const text = { ...useFigureText(), ...useJobText() };
  return (
    <>
      <RankCharts
        game={players.length === 3 ? "sanma" : "riichi"}
        players={players.map((player) => ({ ...player, finishes: player.rank_shares }))}
        note={text.intervals}
      />
      <DataTable label={text.arena}>
        <thead>
          <tr>
            <th>AI</th>
            {([...RATES, "win_points", "thinking"] as const).map((column) => (
              <th key={column} class="number">
                {text[column]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {players.map((player, index) => (
            <tr key={index}>
              <th scope="row">{player.spec}</th>
              {[
                ...RATES.map((rate) => percent(player[rate])),
                whole(player.win_points),
                milliseconds(player.thinking_ms),
              ].map((cell, column) => (
                <td key={column} class="number">
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </DataTable>
    </>
  );
}
