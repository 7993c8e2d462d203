import { useId, useState } from "preact/hooks";
import { Icon } from "../site/Icon";
import "./account.css";
import { useAccountText } from "./text";

interface Props {
  label: string;
  /** Whether the password is being chosen, and not recalled. */
  fresh?: boolean;
  value: string;
  onChange: (value: string) => void;
}

export function PasswordField({ label, fresh, value, onChange }: Props) {
  const text = useAccountText();
  const [shown, setShown] = useState(false);
  const id = useId();
  return (
    <div class="field password-field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type={shown ? "text" : "password"}
        required
        minLength={fresh ? 8 : undefined}
        maxLength={128}
        autocomplete={fresh ? "new-password" : "current-password"}
        autocapitalize="off"
        spellcheck={false}
        aria-describedby={fresh ? `${id}-hint` : undefined}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      <button
        type="button"
        class="icon-button"
        aria-label={text.showPassword}
        aria-pressed={shown}
        onClick={() => setShown(!shown)}
      >
        <Icon name="eye" />
      </button>
      {fresh && <span id={`${id}-hint`}>{text.passwordHint}</span>}
    </div>
  );
}
