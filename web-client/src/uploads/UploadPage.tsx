import { useState } from "preact/hooks";
import { LearnPage } from "../learn/LearnPage";
import type { Upload } from "../protocol";
import { useMe } from "../site/me";
import { gamePath, navigate } from "../site/router";
import { SeatDialog } from "./SeatDialog";
import { useUploadText } from "./text";
import { UploadForm } from "./UploadForm";
import { UploadList } from "./UploadList";
import "./uploads.css";

export function UploadPage() {
  const text = useUploadText();
  const me = useMe();
  const [seatless, setSeatless] = useState<Upload | null>(null);
  const open = ({ id }: Upload) => navigate(gamePath(id));
  return (
    <LearnPage name="review">
      <h1>{text.title}</h1>
      <UploadForm onUploaded={(upload) => (upload.seat === null ? setSeatless(upload) : open(upload))} />
      {me && <UploadList key={`${me.id} ${seatless?.id}`} />}
      {seatless && (
        <SeatDialog upload={seatless} onChosen={() => open(seatless)} onClose={() => setSeatless(null)} />
      )}
    </LearnPage>
  );
}
