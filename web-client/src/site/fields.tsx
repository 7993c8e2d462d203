import { useId } from "preact/hooks";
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

export function NameField({ name, onChange }: { name: string; onChange: (name: string) => void }) {
  return (
    <label class="field">
      <span>{useSiteText().yourName}</span>
      <input
        type="text"
        name="name"
        required
        pattern=".*\S.*"
        maxLength={24}
        autocomplete="nickname"
        spellcheck={false}
        autofocus
        value={name}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

export function ErrorLine({ error }: { error: unknown }) {
  const describe = useErrorText();
  return error ? (
    <p class="error" role="alert">
      {describe(error)}
    </p>
  ) : null;
}
