import { useRef, useState } from "preact/hooks";
import { useNaming } from "../learn/visitor";
import type { Upload } from "../protocol";
import { request, REVIEW_TIMEOUT_MS } from "../site/api";
import { classes } from "../site/classes";
import { ErrorLine } from "../site/fields";
import { useSubmission } from "../site/requests";
import { useUploadText } from "./text";

export function UploadForm({ onUploaded }: { onUploaded: (upload: Upload) => void }) {
  const text = useUploadText();
  const { field, ensureAccount } = useNaming();
  const { busy, error, submit } = useSubmission();
  const form = useRef<HTMLFormElement>(null);
  const [pasted, setPasted] = useState("");
  const [file, setFile] = useState<File | null>(null);
  const [dragging, setDragging] = useState(false);

  const send = (record: Blob) =>
    submit(async () => {
      await ensureAccount();
      onUploaded(await request<Upload>("POST", "/uploads", record, REVIEW_TIMEOUT_MS));
    });
  // A file goes at once, unless a name is still to be given.
  const take = (files: FileList | null | undefined) => {
    const chosen = files?.[0];
    if (!chosen) return;
    setFile(chosen);
    if (form.current?.reportValidity()) send(chosen);
  };

  return (
    <form
      ref={form}
      class={classes("card upload-form", { dragging })}
      onSubmit={(event) => {
        event.preventDefault();
        send(file ?? new Blob([pasted]));
      }}
      onDragOver={(event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        setDragging(true);
      }}
      onDragLeave={() => setDragging(false)}
      onDrop={(event) => {
        if (!dragging) return;
        event.preventDefault();
        setDragging(false);
        take(event.dataTransfer?.files);
      }}
    >
      <p>{text.intro}</p>
      {field}
      <div class="drop-zone">
        <bdi>{file?.name ?? text.drop}</bdi>
        <label class="button">
          {text.choose}
          <input
            type="file"
            class="unseen"
            onChange={({ currentTarget }) => {
              take(currentTarget.files);
              // So that the same file can be chosen again once it is mended.
              currentTarget.value = "";
            }}
          />
        </label>
      </div>
      <label class="field">
        <span>{text.paste}</span>
        <textarea
          rows={3}
          spellcheck={false}
          value={pasted}
          onInput={(event) => {
            setPasted(event.currentTarget.value);
            setFile(null);
          }}
        />
      </label>
      <ErrorLine error={error} />
      <button class="button primary" disabled={busy || (!file && !pasted.trim())}>
        {busy ? text.reading : text.submit}
      </button>
      <p class="muted">{text.formats}</p>
    </form>
  );
}
