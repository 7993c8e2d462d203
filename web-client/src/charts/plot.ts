import { scaleLinear, scaleUtc } from "d3-scale";

export interface Point {
  x: number;
  y: number;
  /** The ends of the band around the line. */
  low?: number;
  high?: number;
}

export interface Axis {
  format: (value: number) => string;
  /** `time` is in milliseconds, and `count` has ticks at whole numbers only. */
  kind?: "time" | "count";
  label?: string;
  /** From left to right, or from bottom to top, so `[4, 1]` puts first place on top. */
  domain?: readonly [number, number];
  /** Where the ticks go, if not at round values. */
  ticks?: readonly number[];
}

export interface AxisScale {
  place: (value: number) => number;
  ticks: number[];
}

/** The ends of an axis that shows all of `values`. A lone value gets some room on either side. */
export function extent(values: readonly number[], kind?: Axis["kind"]): [number, number] {
  if (values.length === 0) return [0, 1];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room =
    low < high ? 0 : { time: 86_400_000, count: 1, plain: Math.abs(low) / 10 || 1 }[kind ?? "plain"];
  return [low - room, high + room];
}

/** Lays an axis along `range`, with at most about `most` ticks, no two of which read the same. */
export function axisScale(
  axis: Axis,
  domain: readonly number[],
  range: [number, number],
  most: number,
): AxisScale {
  const place = scaleLinear(domain, range).clamp(true);
  const round = axis.kind === "time" ? scaleUtc(domain, range).ticks(most).map(Number) : place.ticks(most);
  const wanted = (axis.ticks ?? round).filter((tick) => axis.kind !== "count" || Number.isInteger(tick));
  const distinct = wanted.filter(
    (tick, at) => at === 0 || axis.format(tick) !== axis.format(wanted[at - 1] ?? 0),
  );
  const stride = Math.ceil(distinct.length / (most + 1));
  return { place, ticks: distinct.filter((_, at) => at % stride === 0) };
}

export function niceDomain(domain: [number, number], ticks: number): number[] {
  return scaleLinear().domain(domain).nice(ticks).domain();
}

export function linePath(points: readonly Point[], x: AxisScale, y: AxisScale): string {
  return `M${points.map((point) => `${x.place(point.x).toFixed(1)},${y.place(point.y).toFixed(1)}`).join("L")}`;
}

export function bandPath(points: readonly Point[], x: AxisScale, y: AxisScale): string {
  const upper = points.map((point) => ({ x: point.x, y: point.high ?? point.y }));
  const lower = points.map((point) => ({ x: point.x, y: point.low ?? point.y }));
  return `${linePath([...upper, ...lower.reverse()], x, y)}Z`;
}

/** The index of the value nearest to `target`. */
export function nearest(values: readonly number[], target: number): number {
  const distances = values.map((value) => Math.abs(value - target));
  return distances.indexOf(Math.min(...distances));
}
