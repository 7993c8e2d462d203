import { useState } from "preact/hooks";
import { useNaming } from "../learn/visitor";
import type { PuzzleProgress } from "../protocol";
import { Confirm } from "../site/Confirm";
import { useMe } from "../site/me";
import { usePuzzleText } from "./text";

/** The visitor's puzzle rating, or a way to start one. */
export function Progress({ progress }: { progress?: PuzzleProgress }) {
  const text = usePuzzleText();
  const me = useMe();
  const { field, ensureAccount } = useNaming();
  const [naming, setNaming] = useState(false);
  if (me === null) {
    return (
      <>
        <button class="button small" onClick={() => setNaming(true)}>
          {text.keepRating}
        </button>
        {naming && (
          <Confirm
            harmless
            title={text.keepRating}
            action={text.start}
            onConfirm={ensureAccount}
            onClose={() => setNaming(false)}
          >
            {field}
          </Confirm>
        )}
      </>
    );
  }
  if (!progress) return null;
  return (
    <p class="puzzle-rating">
      <span class="muted">{text.yourRating}</span>
      <b>
        {progress.rating}
        {progress.provisional && "?"}
      </b>
      {progress.attempted > 0 && <span class="muted">{text.tally(progress.solved, progress.attempted)}</span>}
    </p>
  );
}
