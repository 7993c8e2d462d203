import type { ComponentChildren } from "preact";
import { ErrorLine } from "../site/fields";
import { Loading } from "../site/Page";
import "./layout.css";

export interface Stat {
  name: string;
  value: string;
  /** Small print under the value. */
  aside?: string;
}

export function Stats({ stats }: { stats: readonly Stat[] }) {
  return (
    <dl class="stats">
      {stats.map(({ name, value, aside }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <b>{value}</b> {aside}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A card with a heading, and `actions` beside that. */
export function Panel(props: { title: string; actions?: ComponentChildren; children: ComponentChildren }) {
  return (
    <section class="card panel" aria-label={props.title}>
      <div class="heading">
        <h2>{props.title}</h2>
        {props.actions}
      </div>
      {props.children}
    </section>
  );
}

/** Side by side where there is room. */
export function Columns({ children }: { children: ComponentChildren }) {
  return <div class="columns">{children}</div>;
}

/** Stands in for what has not been loaded. */
export function Pending({ error }: { error: unknown }) {
  return error ? <ErrorLine error={error} /> : <Loading />;
}
