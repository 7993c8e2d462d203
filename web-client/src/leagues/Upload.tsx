import { useState } from "preact/hooks";
import type { LeagueUpload } from "../protocol";
import { Dialog } from "../site/Dialog";
import { ErrorLine } from "../site/fields";
import { useSubmission } from "../site/requests";
import { useLeagueText } from "./text";
import type { LeagueView } from "./view";

const UPLOAD_MS = 600_000;

export function UploadButton({ view }: { view: LeagueView }) {
  const { upload } = useLeagueText();
  const [open, setOpen] = useState(false);
  return (
    <>
      <button class="button small" onClick={() => setOpen(true)}>
        {upload}
      </button>
      {open && (
        <Dialog title={upload} onClose={() => setOpen(false)}>
          <UploadForm view={view} />
        </Dialog>
      )}
    </>
  );
}

function UploadForm({ view }: { view: LeagueView }) {
  const text = useLeagueText();
  const [report, setReport] = useState<LeagueUpload>();
  const { busy, error, submit } = useSubmission();
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const files = new FormData(event.currentTarget);
        setReport(undefined);
        submit(() => view.send<LeagueUpload>("POST", "/uploads", files, UPLOAD_MS).then(setReport));
      }}
    >
      <label class="field">
        <span>{text.files}</span>
        <input type="file" name="file" multiple required />
      </label>
      <p class="muted">{text.uploadIs}</p>
      <ErrorLine error={error} />
      {report && <p role="status">{text.uploaded(report.added, report.duplicates)}</p>}
      {report?.faults.map(({ file, message }, index) => (
        <p key={index} class="error upload-fault">
          {file}: {message}
        </p>
      ))}
      <button class="button primary" disabled={busy}>
        {text.upload}
      </button>
    </form>
  );
}
