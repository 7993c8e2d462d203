import { useEffect, useState } from "preact/hooks";
import { Panel, Pending } from "../../figures/layout";
import type { Job, ModelInfo, NewTraining, Promotion, VersionInfo } from "../../protocol";
import { request } from "../../site/api";
import { Empty } from "../../site/content";
import { ErrorLine } from "../../site/fields";
import { useResource, useSubmission } from "../../site/requests";
import { Download, NoMatch, Select, LoadingOrError } from "../dashboard/controls";
import { Filters, useFilterQuery } from "../dashboard/Filters";
import { useAdminData } from "../dashboard/useAdminData";
import { isUnfinished, JobList } from "../jobs/JobList";
import { useJobText } from "../jobs/text";
import { Styles } from "./Styles";
import { useModelPurposes, useModelText } from "./text";
import { VersionCharts, VersionTable } from "./Versions";

/** The server may begin a training by itself at any time. */
const POLL_MS = 3_000;

export function ModelsSection() {
  const text = useModelText();
  const { value: models, error, reload } = useResource<ModelInfo[]>("/admin/models", POLL_MS);
  const [chosen, choose] = useState("");
  const model = models?.find(({ name }) => name === chosen) ?? models?.[0];
  if (!models || !model) return <Pending error={error} />;
  return (
    <>
      <Filters>
        <Select
          label={text.model}
          value={model.name}
          choices={models.map(({ name }) => name)}
          onChange={choose}
        />
      </Filters>
      {models.map(
        ({ name, training }) =>
          training !== null && (
            <label key={name} class="card field">
              <span>{text.training(name, Math.round(training * 100))}</span>
              <span class="job-progress">
                <progress value={training} />
              </span>
            </label>
          ),
      )}
      <Model key={model.name} model={model} onChange={reload} />
      <Styles />
    </>
  );
}

function Model({ model, onChange }: { model: ModelInfo; onChange: () => void }) {
  const text = useModelText();
  const { queueFull } = useJobText();
  const purpose = useModelPurposes()[model.name.replace(/^sanma-/, "")];
  const filter = useFilterQuery({ opponents: undefined });
  const path = `/models/${model.name}`;
  const { value: versions, error, reload } = useAdminData<VersionInfo[]>(`${path}/versions${filter}`);
  const trainsIt = ({ task }: Job) => task.kind === "retrain" && task.spec.split(":")[0] === model.name;
  const jobs = useAdminData<Job[]>("/jobs", (jobs) => jobs.filter(trainsIt).some(isUnfinished));
  const job = jobs.value?.find(trainsIt);
  const finishedAt = job?.finished_at;
  useEffect(() => {
    if (finishedAt) [reload, onChange].forEach((again) => again());
  }, [finishedAt, reload, onChange]);
  const isTraining = model.training !== null;
  useEffect(() => (isTraining ? reload : undefined), [isTraining, reload]);

  const change = useSubmission();
  const [conflict, setConflict] = useState("");
  const post = (to: string, body: NewTraining | Promotion | undefined, ifConflict = "") =>
    change.submit(async () => {
      setConflict(ifConflict);
      await request("POST", `/admin${to}`, body).finally(() =>
        [reload, onChange, jobs.reload].forEach((again) => again()),
      );
    });
  const actions = (
    <div class="row-actions">
      {!!versions?.length && <Download path={`${path}/csv${filter}`} what={text.versions} />}
      <button
        class="button small"
        disabled={change.busy || model.live === null}
        onClick={() => post(`${path}/roll-back`, undefined, text.shippedAlready)}
      >
        {text.rollBack}
      </button>
      <button
        class="button small primary"
        disabled={change.busy || (job && isUnfinished(job))}
        onClick={() => post("/jobs/retrain", { spec: model.name }, queueFull)}
      >
        {text.retrain}
      </button>
    </div>
  );
  return (
    <Panel title={model.name} actions={actions}>
      <p>
        {purpose}{" "}
        <span class="badge" role="status">
          {text.live(model.live)}
        </span>
      </p>
      <ErrorLine error={change.error} words={{ conflict }} />
      {job && job.status !== "done" && <JobList jobs={[job]} onChange={jobs.reload} />}
      {!versions ? (
        <LoadingOrError error={error} />
      ) : versions.length > 0 ? (
        <>
          <VersionCharts model={model} versions={versions} />
          <VersionTable
            model={model}
            versions={versions}
            onPromote={(version) => post(`${path}/promote`, { version })}
          />
        </>
      ) : filter ? (
        <NoMatch />
      ) : (
        <Empty title={text.never}>{text.neverWhy}</Empty>
      )}
    </Panel>
  );
}
