import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Confirm } from "./Confirm";
import { ErrorLine } from "./fields";
import { useSubmission } from "./requests";

interface Props {
  label: string;
  /** Classes beside `button`. */
  look?: string;
  action: () => Promise<unknown>;
}

/** A button that makes a request, and says why if that fails. */
export function ActionButton({ label, look = "small", action }: Props) {
  const { busy, error, submit } = useSubmission();
  return (
    <>
      <button type="button" class={`button ${look}`} disabled={busy} onClick={() => submit(action)}>
        {label}
      </button>
      <ErrorLine error={error} />
    </>
  );
}

/** One that asks first, in a dialog that holds `children`. */
export function ConfirmButton(
  props: Props & { title?: string; harmless?: boolean; children: ComponentChildren },
) {
  const { label, look = "small", title = label, action, harmless, children } = props;
  const [asking, setAsking] = useState(false);
  return (
    <>
      <button type="button" class={`button ${look}`} onClick={() => setAsking(true)}>
        {label}
      </button>
      {asking && (
        <Confirm {...{ title, harmless }} action={label} onConfirm={action} onClose={() => setAsking(false)}>
          {children}
        </Confirm>
      )}
    </>
  );
}
