import { useState } from "preact/hooks";
import { Columns, Panel, Pending } from "../../figures/layout";
import type { Job } from "../../protocol";
import { query } from "../../site/api";
import { Empty } from "../../site/content";
import { useAdminData } from "../dashboard/useAdminData";
import { MatchForm, UploadForm } from "./forms";
import { isUnfinished, JobList } from "./JobList";
import { useJobText } from "./text";

/** As many as the server gives at a time. */
const PAGE = 10;

export function JobsSection() {
  const text = useJobText();
  const [ends, setEnds] = useState<number[]>([]);
  const path = `/jobs${query({ before: ends.at(-1) })}`;
  const { value: jobs, error, reload } = useAdminData<Job[]>(path, (jobs) => jobs.some(isUnfinished));
  const last = jobs?.[PAGE - 1]?.id ?? 1;
  const showNewest = () => {
    setEnds([]);
    reload();
  };
  const pages = (
    <div class="row-actions">
      {ends.length > 0 && (
        <button class="button small" onClick={() => setEnds(ends.slice(0, -1))}>
          {text.newer}
        </button>
      )}
      {last > 1 && (
        <button class="button small" onClick={() => setEnds([...ends, last])}>
          {text.older}
        </button>
      )}
    </div>
  );
  return (
    <>
      <Columns>
        <UploadForm onQueued={showNewest} />
        <MatchForm onQueued={showNewest} />
      </Columns>
      <Panel title={text.jobs} actions={pages}>
        {!jobs ? (
          <Pending error={error} />
        ) : jobs.length > 0 ? (
          <JobList jobs={jobs} onChange={reload} />
        ) : (
          <Empty title={text.none}>{text.noneWhy}</Empty>
        )}
      </Panel>
    </>
  );
}
