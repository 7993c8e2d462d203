import type { ComponentChildren } from "preact";
import { colourOf, Figure, type FigureProps, type Key } from "./Figure";
import { Row } from "./Rows";

interface Props extends FigureProps {
  parts: readonly Key[];
  /** Each has an amount for every part, as counts or as shares. */
  rows: readonly { label: ComponentChildren; amounts: readonly number[]; value?: string }[];
}

/** A narrower part has no room for its number. */
const LEAST_LABELLED = 0.11;

/** Stacked bars that each add up to the whole. */
export function ShareChart({ parts, rows, ...figure }: Props) {
  return (
    <Figure {...figure} legend={parts}>
      <ul class="chart-rows">
        {rows.map((row, index) => {
          const total = row.amounts.reduce((sum, amount) => sum + amount, 0) || 1;
          const shares = parts.map((part, at) => ({ ...part, share: (row.amounts[at] ?? 0) / total }));
          const detail = shares.map(({ name, share }) => `${name} ${(share * 100).toFixed(1)}%`).join(" · ");
          return (
            <Row key={index} label={row.label} value={row.value} detail={detail}>
              <span class="chart-stack">
                {shares.map(({ share, colour }, at) => (
                  <i key={at} style={{ flexGrow: share, background: colourOf(at, colour) }}>
                    {share >= LEAST_LABELLED && `${Math.round(share * 100)}%`}
                  </i>
                ))}
              </span>
            </Row>
          );
        })}
      </ul>
    </Figure>
  );
}
