import type { ComponentChildren } from "preact";
import { Dialog } from "./Dialog";
import { ErrorLine } from "./fields";
import { useSubmission } from "./requests";
import { useSiteText } from "./text";

interface Props {
  title: string;
  /** What the button that goes ahead says. */
  action: string;
  /** For an action that is not destructive. */
  harmless?: boolean;
  onConfirm: () => Promise<unknown>;
  /** After a cancel, and after success. */
  onClose: () => void;
  children: ComponentChildren;
}

/** Asks before a step that is hard to undo. If the step fails, the dialog stays and says why. */
export function Confirm({ title, action, harmless, onConfirm, onClose, children }: Props) {
  const text = useSiteText();
  const { busy, error, submit } = useSubmission();
  // Closing the element, and not just removing it, gives the focus back to what opened it.
  const close = (inside: HTMLElement) => inside.closest("dialog")?.close();
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const form = event.currentTarget;
          submit(() => onConfirm().then(() => close(form)));
        }}
      >
        {children}
        <ErrorLine error={error} />
        <div class="buttons">
          <button type="button" class="button" onClick={(event) => close(event.currentTarget)}>
            {text.cancel}
          </button>
          <button class={harmless ? "button primary" : "button danger"} disabled={busy}>
            {action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
