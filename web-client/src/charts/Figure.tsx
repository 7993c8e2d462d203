import type { ComponentChildren } from "preact";
import "./charts.css";

const COLOURS = ["#f2c261", "#6cc7e8", "#7fe0a8", "#ff9a8d", "#c7a8ff", "#e6e3d5", "#f59fd0", "#b5d56a"];

/** The colour of the series at `index`, unless it names its own. */
export function colourOf(index: number, own?: string): string {
  return own ?? COLOURS[index % COLOURS.length] ?? "currentcolor";
}

export interface FigureProps {
  title: string;
  /** Keeps the title for screen readers alone, where a heading nearby says the same. */
  hideTitle?: boolean;
  /** A line on how to read the chart. */
  note?: string;
}

export interface Key {
  name: string;
  colour?: string;
}

/** What every chart has around it. */
export function Figure(props: FigureProps & { legend?: readonly Key[]; children: ComponentChildren }) {
  return (
    <figure class="chart">
      <figcaption class={props.hideTitle ? "unseen" : undefined}>{props.title}</figcaption>
      {props.legend && (
        <ul class="chart-legend" aria-hidden="true">
          {props.legend.map((key, index) => (
            <li key={index}>
              <i style={{ background: colourOf(index, key.colour) }} />
              {key.name}
            </li>
          ))}
        </ul>
      )}
      {props.children}
      {props.note && <p class="muted">{props.note}</p>}
    </figure>
  );
}
