import { useId } from "preact/hooks";
import type { ErrorCode } from "../protocol";
import { ApiError } from "./api";
import { useErrorText, useSiteText } from "./text";

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  choices: readonly T[];
  names: Record<T, string>;
  onChange: (value: T) => void;
}

/** One of a few values, all on show. */
export function Choice<T extends string>({ label, value, choices, names, onChange }: ChoiceProps<T>) {
  const id = useId();
  return (
    <div class="field" role="radiogroup" aria-labelledby={id}>
      <span id={id}>{label}</span>
      <div class="choice">
        {choices.map((choice) => (
          <label key={choice}>
            <input type="radio" name={id} checked={choice === value} onChange={() => onChange(choice)} />
            <span>{names[choice]}</span>
          </label>
        ))}
      </div>
    </div>
  );
}

export function Switch(props: { label: string; on: boolean; onChange: (on: boolean) => void }) {
  return (
    <label class="switch">
      {props.label}
      <input type="checkbox" role="switch" checked={props.on} onChange={() => props.onChange(!props.on)} />
    </label>
  );
}

interface NameProps {
  name: string;
  onChange: (name: string) => void;
  label?: string;
  autocomplete?: "nickname" | "username" | "off";
  autofocus?: boolean;
}

export function NameField({ name, onChange, label, autocomplete = "nickname", autofocus = true }: NameProps) {
  const { yourName } = useSiteText();
  return (
    <label class="field">
      <span>{label ?? yourName}</span>
      <input
        type="text"
        name="name"
        required
        pattern=".*\S.*"
        maxLength={24}
        autocomplete={autocomplete}
        spellcheck={false}
        autofocus={autofocus}
        value={name}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

/** `words` say what a code means here, where the page knows that better than the server. */
export function ErrorLine({ error, words }: { error: unknown; words?: Partial<Record<ErrorCode, string>> }) {
  const describe = useErrorText();
  return error ? (
    <p class="error" role="alert">
      {(error instanceof ApiError && words?.[error.code]) || describe(error)}
    </p>
  ) : null;
}
