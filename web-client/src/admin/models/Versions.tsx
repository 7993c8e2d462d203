import { useState } from "preact/hooks";
import { LineChart } from "../../charts";
import { banded, roundPercent, significant, useDates, whole, withMargin } from "../../figures/formats";
import { Columns } from "../../figures/layout";
import type { Mean, ModelInfo, VersionInfo, VersionVerdict } from "../../protocol";
import { classes } from "../../site/classes";
import { DataTable } from "../../site/content";
import { useMetricNames, useModelText } from "./text";

interface Props {
  model: ModelInfo;
  /** Newest first, and at least one. */
  versions: VersionInfo[];
}

export function VersionCharts({ model, versions }: Props) {
  const text = useModelText();
  const metric = useMetricNames()[model.metric] ?? model.metric;
  const { day } = useDates();
  const [chosen, choose] = useState<number>();
  const numbered = (number?: number | null) => versions.find(({ version }) => version === number);
  const shown = numbered(chosen) ?? numbered(model.live) ?? versions[0];
  const calibration = shown?.calibration ?? [];
  const line = (of: "metrics" | "rival_metrics") =>
    versions.toReversed().flatMap((made) => {
      const value = made[of][model.metric];
      return value ? [banded(made.version, of === "metrics" ? value : { ...value, ci95: null })] : [];
    });
  const choosable = calibration.length > 0 && versions.length > 1;
  return (
    <Columns>
      <LineChart
        title={text.unseen(metric)}
        note={text.better(model.lower_is_better)}
        series={[
          { name: text.newVersion, points: line("metrics") },
          { name: text.rival, points: line("rival_metrics"), dashed: true },
        ]}
        x={{
          kind: "count",
          format: (version) => (numbered(version) ? `v${version}` : ""),
          label: text.version,
        }}
        y={{ format: significant }}
        describe={(version) => `v${version} · ${day(numbered(version)?.created_at ?? 0)}`}
        selected={choosable ? shown?.version : undefined}
        onSelect={choosable ? choose : undefined}
      />
      {shown && calibration.length > 0 && (
        <LineChart
          title={text.calibration(shown.version)}
          note={choosable ? text.calibrationNote : undefined}
          series={[
            { name: text.seen, points: calibration.map(({ said, seen }) => banded(said, seen, [0, 1])) },
            {
              name: text.perfect,
              points: calibration.map(({ said }) => ({ x: said, y: said })),
              dashed: true,
            },
          ]}
          x={{ format: roundPercent, label: text.said }}
          y={{ format: roundPercent }}
          describe={(said) => `${text.said} ${roundPercent(said)}`}
        />
      )}
    </Columns>
  );
}

function Why({ verdict: { reason, gain, reference_gain } }: { verdict: VersionVerdict }) {
  const { reasons } = useModelText();
  const format = (mean: Mean) => withMargin(mean, (value) => String(Number(value.toPrecision(2))));
  return <small class="verdict">{reasons[reason](format(gain), format(reference_gain ?? gain))}</small>;
}

export function VersionTable({
  model,
  versions,
  onPromote,
}: Props & { onPromote: (version: number) => void }) {
  const text = useModelText();
  const metric = useMetricNames()[model.metric] ?? model.metric;
  const { moment } = useDates();
  const value = (value: Mean | undefined) => (value ? significant(value.mean) : "–");
  return (
    <DataTable label={text.versions}>
      <thead>
        <tr>
          <th>{text.version}</th>
          <th>{text.status}</th>
          <th class="number">{metric}</th>
          <th class="number">{text.rival}</th>
          <th class="number">{text.trainedOn}</th>
          <th class="number">{text.made}</th>
          <th>
            <span class="unseen">{text.action}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {versions.map(({ version, status, ...made }) => {
          const margin = made.metrics[model.metric]?.ci95;
          return (
            <tr key={version}>
              <th scope="row" title={made.spec}>
                v{version}
              </th>
              <td>
                <span class={classes("badge", { good: status === "live" })}>{text.statuses[status]}</span>
                {made.verdict && <Why verdict={made.verdict} />}
              </td>
              <td class="number">
                {value(made.metrics[model.metric])}{" "}
                {margin ? <small>± {Number(margin.toPrecision(2))}</small> : null}
              </td>
              <td class="number">
                {value(made.rival_metrics[model.metric])}{" "}
                <small>{made.rival ? `v${made.rival}` : text.shipped}</small>
              </td>
              <td class="number">
                {whole(made.training_games)} / {whole(made.held_out_games)}
              </td>
              <td class="number">{moment(made.created_at)}</td>
              <td class="number">
                {status !== "live" && (
                  <button
                    class="button small"
                    aria-label={text.promoteVersion(version)}
                    onClick={() => onPromote(version)}
                  >
                    {text.promote}
                  </button>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </DataTable>
  );
}
