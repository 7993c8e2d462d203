import { useId } from "preact/hooks";
import { Empty } from "../../site/content";
import { ErrorLine } from "../../site/fields";
import { Icon } from "../../site/Icon";
import { Loading } from "../../site/Page";
import "./dashboard.css";
import { useDashboardText } from "./text";

interface SelectProps<T extends string> {
  label: string;
  value: T;
  choices: readonly T[];
  /** A choice that has no name here is shown as it is. */
  names?: Partial<Record<T, string>>;
  onChange: (value: T) => void;
}

export function Select<T extends string>({ label, value, choices, names, onChange }: SelectProps<T>) {
  const id = useId();
  return (
    <div class="field">
      <span id={id}>{label}</span>
      <select
        aria-labelledby={id}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value as T)}
      >
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {names?.[choice] ?? choice}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A link to `/api/admin{path}`, which is a table of `what`. */
export function Download({ path, what }: { path: string; what: string }) {
  return (
    <a
      class="button small"
      href={`/api/admin${path}`}
      download
      aria-label={useDashboardText().download(what)}
    >
      <Icon name="download" />
      CSV
    </a>
  );
}

export function NoMatch() {
  const text = useDashboardText();
  return <Empty title={text.noMatch}>{text.widen}</Empty>;
}

/** Stands in for filtered data that has not been loaded. */
export function LoadingOrError({ error }: { error: unknown }) {
  const { backwards } = useDashboardText();
  return error ? <ErrorLine error={error} words={{ malformed: backwards }} /> : <Loading />;
}
