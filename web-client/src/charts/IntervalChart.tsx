import { scaleLinear } from "d3-scale";
import { colourOf, Figure, type FigureProps } from "./Figure";
import { type Labelled, percentOf, Row } from "./Rows";

export interface Interval extends Labelled {
  value: number;
  /** Half the interval's width, or `null` where it is not known. */
  margin: number | null;
  /** In place of the value and its margin in numbers. */
  text?: string;
  colour?: string;
}

interface Props extends FigureProps {
  rows: readonly Interval[];
  format: (value: number) => string;
  /** Where to draw the line that the values are compared with. */
  reference?: number;
  /** The ends of the axis. An interval that runs past one is cut off there. */
  domain?: readonly [number, number];
  /** Words for the two ends of the axis, in place of numbers. */
  ends?: readonly [string, string];
}

/** Estimates as dots, each on the line of its interval. */
export function IntervalChart({ rows, format, reference, domain, ends, ...figure }: Props) {
  const reach = rows.flatMap(({ value, margin }) => [value - (margin ?? 0), value + (margin ?? 0)]);
  if (reference !== undefined) reach.push(reference);
  const scale = scaleLinear(domain ?? [Math.min(...reach), Math.max(...reach)], [0, 1]).clamp(true);
  if (!domain) scale.nice(4);
  const [first = "", last = ""] = ends ?? scale.domain().map(format);
  return (
    <Figure {...figure}>
      <ul class="chart-rows">
        {rows.map(({ value, margin, ...row }, index) => {
          const [low, high] = [scale(value - (margin ?? 0)), scale(value + (margin ?? 0))];
          const background = colourOf(0, row.colour);
          const numbers = margin === null ? format(value) : `${format(value)} ± ${format(margin)}`;
          return (
            <Row key={index} label={row.label} detail={row.detail} value={row.text ?? numbers}>
              {reference !== undefined && (
                <i class="chart-reference" style={{ left: percentOf(scale(reference)) }} />
              )}
              <i
                class="chart-whisker"
                style={{ left: percentOf(low), width: percentOf(high - low), background }}
              />
              <i class="chart-dot" style={{ left: percentOf(scale(value)), background }} />
            </Row>
          );
        })}
        <li class="chart-row chart-ends" aria-hidden="true">
          <span>
            <span>{first}</span>
            <span>{last}</span>
          </span>
        </li>
      </ul>
    </Figure>
  );
}
