import { scaleLinear } from "d3-scale";
import { colourOf, Figure, type FigureProps } from "./Figure";
import { type Labelled, percentOf, Row } from "./Rows";

export interface Bar extends Labelled {
  value: number;
  colour?: string;
}

interface Props extends FigureProps {
  bars: readonly Bar[];
  format: (value: number) => string;
  /** The value of a full bar, if that is not the largest one. */
  most?: number;
}

/** Bars that run across from zero, to either side. */
export function BarChart({ bars, format, most = 0, ...figure }: Props) {
  const values = bars.map((bar) => bar.value);
  const [low, high] = [Math.min(0, ...values), Math.max(most, ...values)];
  const across = scaleLinear([low, high > low ? high : low + 1], [0, 1]);
  return (
    <Figure {...figure}>
      <ul class="chart-rows">
        {bars.map((bar, index) => (
          <Row key={index} label={bar.label} detail={bar.detail} value={format(bar.value)}>
            <i
              class="chart-bar"
              style={{
                left: percentOf(across(Math.min(0, bar.value))),
                width: percentOf(Math.abs(across(bar.value) - across(0))),
                background: colourOf(0, bar.colour),
              }}
            />
          </Row>
        ))}
      </ul>
    </Figure>
  );
}
