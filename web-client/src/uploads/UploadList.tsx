import { useState } from "preact/hooks";
import type { Upload, Uploads } from "../protocol";
import { request } from "../site/api";
import { classes } from "../site/classes";
import { Confirm } from "../site/Confirm";
import { CopyLink } from "../site/CopyLink";
import { Dialog } from "../site/Dialog";
import { ErrorLine } from "../site/fields";
import { useResource } from "../site/requests";
import { gamePath, Link } from "../site/router";
import { useSettings } from "../site/settings";
import { SeatDialog } from "./SeatDialog";
import { useUploadText } from "./text";

const ACTIONS = ["changeSeat", "share", "delete"] as const;

export function UploadList() {
  const text = useUploadText();
  const { value, error, reload } = useResource<Uploads>("/uploads");
  if (!value?.items.length) return <ErrorLine error={error} />;
  return (
    <section class="card" aria-label={text.yours}>
      <div class="heading">
        <h2>{text.yours}</h2>
        <span class="muted">{text.kept(value.items.length, value.limit)}</span>
      </div>
      <ol class="upload-list">
        {value.items.map((upload) => (
          <Row key={upload.id} upload={upload} onChanged={reload} />
        ))}
      </ol>
    </section>
  );
}

function Row({ upload, onChanged }: { upload: Upload; onChanged: () => void }) {
  const text = useUploadText();
  const { language } = useSettings();
  const [open, setOpen] = useState<(typeof ACTIONS)[number] | null>(null);
  const close = () => setOpen(null);
  const date = new Date(upload.uploaded_at);
  return (
    <li>
      <Link href={gamePath(upload.id)}>
        <span class="upload-names">
          {upload.seats.map(({ name }, seat) => (
            <bdi key={seat} class={classes("", { own: seat === upload.seat })}>
              {name}
            </bdi>
          ))}
        </span>
        <time class="muted" dateTime={date.toISOString()}>
          {date.toLocaleString(language, { dateStyle: "medium", timeStyle: "short" })}
        </time>
      </Link>
      <div class="row-actions">
        {ACTIONS.map((action) => (
          <button key={action} class="button small" onClick={() => setOpen(action)}>
            {text[action]}
          </button>
        ))}
      </div>
      {open === "changeSeat" && (
        <SeatDialog
          upload={upload}
          onClose={close}
          onChosen={() => {
            close();
            onChanged();
          }}
        />
      )}
      {open === "share" && (
        <Dialog title={text.share} onClose={close}>
          <CopyLink
            label={text.link}
            url={`${location.origin}${gamePath(upload.id)}?seat=${upload.seat ?? 0}`}
          />
        </Dialog>
      )}
      {open === "delete" && (
        <Confirm
          title={text.deleteTitle}
          action={text.delete}
          onConfirm={() => request("DELETE", `/uploads/${upload.id}`).then(onChanged)}
          onClose={close}
        >
          <p>{text.deleteMeans}</p>
        </Confirm>
      )}
    </li>
  );
}
