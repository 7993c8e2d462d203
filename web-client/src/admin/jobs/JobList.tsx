import { useDates } from "../../figures/formats";
import { useFigureText } from "../../figures/text";
import type { Job, JobTask } from "../../protocol";
import { useOptionNames } from "../../room/summary";
import { request } from "../../site/api";
import { classes } from "../../site/classes";
import { ErrorLine } from "../../site/fields";
import { useSubmission } from "../../site/requests";
import { useSiteText } from "../../site/text";
import { Download } from "../dashboard/controls";
import { Outcome } from "./Outcome";
import { useJobText } from "./text";

export function isUnfinished(job: Job): boolean {
  return job.finished_at === null;
}

export function JobList({ jobs, onChange }: { jobs: Job[]; onChange: () => void }) {
  return (
    <ol class="job-list">
      {jobs.map((job) => (
        <Entry key={job.id} job={job} onChange={onChange} />
      ))}
    </ol>
  );
}

function useSubject(task: JobTask): string {
  const text = { ...useFigureText(), ...useOptionNames(), ...useJobText() };
  switch (task.kind) {
    case "import":
      return task.first_file + (task.files > 1 ? text.andMore(task.files - 1) : "");
    case "retrain":
      return task.spec;
    case "arena":
      return [
        task.players.join(" / "),
        text.gameCount(task.games),
        text[task.length],
        `${text.seed} ${task.seed}`,
      ].join(" · ");
    case "relearn":
      return task.name;
  }
}

function Entry({ job, onChange }: { job: Job; onChange: () => void }) {
  const text = useJobText();
  const { cancel } = useSiteText();
  const { moment } = useDates();
  const subject = useSubject(job.task);
  const { busy, error, submit } = useSubmission();
  const { id, task, status, outcome } = job;
  const hasTable = outcome?.kind === "played" || (outcome?.kind === "imported" && outcome.refused > 0);
  return (
    <li>
      <div class="heading">
        <h3>
          {text.kinds[task.kind]}{" "}
          <span>
            <bdi>{subject}</bdi>
          </span>
        </h3>
        <div class="row-actions">
          <span class="muted">{moment(job.created_at)}</span>
          <span
            role="status"
            class={classes("badge", { good: status === "done", warning: status === "failed" })}
          >
            {text.statuses[status]}
          </span>
          {hasTable && <Download path={`/jobs/${id}/csv`} what={text.kinds[task.kind]} />}
          {isUnfinished(job) && task.kind !== "relearn" && (
            <button
              class="button small"
              disabled={busy}
              onClick={() => submit(() => request("POST", `/admin/jobs/${id}/cancel`).finally(onChange))}
            >
              {cancel}
            </button>
          )}
        </div>
      </div>
      {status === "running" && (
        <div class="job-progress">
          <progress value={job.progress} aria-label={text.progress} />
          {Math.floor(job.progress * 100)}%
        </div>
      )}
      <ErrorLine error={error} words={{ conflict: text.over }} />
      {outcome && <Outcome outcome={outcome} />}
    </li>
  );
}
