import { useEffect, useState } from "preact/hooks";
import type { QuickMatch, RoomInfo } from "../protocol";
import { request } from "../site/api";
import { Dialog } from "../site/Dialog";
import { ErrorLine } from "../site/fields";
import { navigate, roomPath } from "../site/router";
import { useSiteText } from "../site/text";
import { useNow } from "../site/timing";
import { useHomeText } from "./text";

/** Waits in the queue for as long as it is shown, and goes to the table that is found. */
export function Matchmaking({ wish, onClose }: { wish: QuickMatch; onClose: () => void }) {
  const text = useHomeText();
  const { cancel, close } = useSiteText();
  const [error, setError] = useState<unknown>(null);
  const [since] = useState(() => performance.now());
  const seconds = Math.floor((useNow() - since) / 1000);
  useEffect(() => {
    const waiting = new AbortController();
    request<RoomInfo>("POST", "/quick-match", wish, waiting.signal).then(
      (room) => navigate(roomPath(room.id)),
      (cause: unknown) => waiting.signal.aborted || setError(cause),
    );
    return () => waiting.abort();
  }, [wish]);
  return (
    <Dialog title={text.quickMatch} onClose={onClose}>
      {!error && (
        <>
          <p class="searching">
            {text.searching}
            <span role="timer">{`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`}</span>
          </p>
          <p class="muted">{text.aiFills}</p>
        </>
      )}
      <ErrorLine error={error} words={{ replaced: text.queueingElsewhere }} />
      <button type="button" class="button" onClick={onClose}>
        {error ? close : cancel}
      </button>
    </Dialog>
  );
}
