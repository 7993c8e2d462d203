import { useRef } from "preact/hooks";
import type { RoomInfo } from "../protocol";
import { api } from "../site/api";
import { ErrorLine } from "../site/fields";
import { Page } from "../site/Page";
import { useSubmission } from "../site/requests";
import { roomPath } from "../site/router";
import { useFleeting } from "../site/timing";
import { Seats } from "./Seats";
import { useRoomText } from "./text";

export function WaitingRoom({ room }: { room: RoomInfo }) {
  const text = useRoomText();
  const { busy, error, submit } = useSubmission();
  return (
    <Page>
      <section class="card">
        <h1>{text.waiting}</h1>
        <Seats room={room} />
        <InviteLink url={location.origin + roomPath(room.id)} />
        <p class="muted">{text.startsWhenFull}</p>
        {room.host && (
          <button class="button primary" disabled={busy} onClick={() => submit(() => api.start(room.id))}>
            {text.startWithAi}
          </button>
        )}
        <ErrorLine error={error} />
      </section>
    </Page>
  );
}

function InviteLink({ url }: { url: string }) {
  const text = useRoomText();
  const box = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useFleeting<"copied" | "selected">(4_000);
  const copy = async () => {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(url);
      setOutcome("copied");
    } catch {
      // A plain-http origin has no clipboard API, but the old command still works there.
      setOutcome(document.execCommand("copy") ? "copied" : "selected");
    }
  };
  return (
    <div class="field">
      <span>{text.inviteLink}</span>
      <div class="invite-link">
        <input
          ref={box}
          type="text"
          readOnly
          value={url}
          aria-label={text.inviteLink}
          onClick={() => box.current?.select()}
        />
        <button class="button" aria-live="polite" onClick={() => void copy()}>
          {outcome === "copied" ? text.copied : text.copy}
        </button>
      </div>
      {outcome === "selected" && <span role="status">{text.copyByHand}</span>}
    </div>
  );
}
