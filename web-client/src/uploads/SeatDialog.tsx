import type { OwnSeat, Upload } from "../protocol";
import { useResultText } from "../riichi/results/text";
import { points } from "../riichi/terms";
import { request } from "../site/api";
import { Dialog } from "../site/Dialog";
import { ErrorLine } from "../site/fields";
import { useSubmission } from "../site/requests";
import { useUploadText } from "./text";

interface Props {
  upload: Upload;
  onChosen: () => void;
  onClose: () => void;
}

export function SeatDialog({ upload, onChosen, onClose }: Props) {
  const text = useUploadText();
  const { rank: place } = useResultText();
  const { busy, error, submit } = useSubmission();
  const choose = (body: OwnSeat) =>
    submit(() => request("PUT", `/uploads/${upload.id}/seat`, body).then(onChosen));
  return (
    <Dialog title={text.whichSeat} onClose={onClose}>
      <div class="seat-choices">
        {upload.seats.map(({ name, score, rank }, seat) => (
          <button
            key={seat}
            class="button"
            aria-current={seat === upload.seat}
            disabled={busy}
            onClick={() => choose({ seat })}
          >
            <bdi>{name}</bdi>
            {upload.game === "riichi" && score !== null && rank !== null && (
              <span class="muted">
                {points(score)} · {place(rank)}
              </span>
            )}
          </button>
        ))}
      </div>
      <p class="muted">{text.seatMatters}</p>
      <ErrorLine error={error} />
      <button class="button quiet" disabled={busy} onClick={() => choose({ seat: null })}>
        {text.noSeat}
      </button>
    </Dialog>
  );
}
