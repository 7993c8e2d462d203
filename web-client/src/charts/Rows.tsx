import type { ComponentChildren } from "preact";

export interface Labelled {
  label: ComponentChildren;
  /** Shown as a tooltip, and read out after the value. */
  detail?: string;
}

export function percentOf(share: number): string {
  return `${share * 100}%`;
}

/** One line of a chart that runs across. It is real text, so it wraps and is read out like any list. */
export function Row(props: Labelled & { value?: string; children: ComponentChildren }) {
  return (
    <li class="chart-row">
      <span class="chart-label">{props.label}</span>
      <span class="chart-track" aria-hidden="true">
        {props.children}
        {props.detail && <span class="chart-tip">{props.detail}</span>}
      </span>
      <span class="chart-value">{props.value}</span>
      {props.detail && <span class="unseen">{props.detail}</span>}
    </li>
  );
}
