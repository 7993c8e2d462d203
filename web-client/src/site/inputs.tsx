import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

interface TextProps {
  label: string;
  value: string;
  longest: number;
  onChange: (value: string) => void;
}

/** One line that must be filled in. */
export function TextField({ label, value, longest, onChange }: TextProps) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="text"
        required
        maxLength={longest}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

interface NumberProps {
  label: string;
  /** `null` while the field is empty. */
  value: number | null;
  range: readonly [number, number];
  step?: number | "any";
  /** What an empty field means. Without this the field must be filled in. */
  empty?: string;
  onChange: (value: number | null) => void;
}

/** It keeps what is typed, so that a half-typed number is never rewritten. `value` is only its first. */
export function NumberField({ label, value, range: [min, max], step = 1, empty, onChange }: NumberProps) {
  const [typed, setTyped] = useState(String(value ?? ""));
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        inputMode={step === 1 ? "numeric" : "decimal"}
        required={empty === undefined}
        placeholder={empty}
        {...{ min, max, step }}
        value={typed}
        onInput={({ currentTarget: input }) => {
          setTyped(input.value);
          onChange(input.value === "" ? null : input.valueAsNumber);
        }}
      />
    </label>
  );
}

export function DateField(props: {
  label: string;
  value: string;
  max?: string;
  onChange: (day: string) => void;
}) {
  return (
    <label class="field">
      <span>{props.label}</span>
      <input
        type="date"
        value={props.value}
        max={props.max}
        onChange={(event) => props.onChange(event.currentTarget.value)}
      />
    </label>
  );
}

interface SelectProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  children: ComponentChildren;
}

export function SelectField({ label, value, onChange, children }: SelectProps) {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {children}
      </select>
    </label>
  );
}
