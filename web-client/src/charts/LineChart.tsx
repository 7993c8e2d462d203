import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { classes } from "../site/classes";
import { colourOf, Figure, type FigureProps, type Key } from "./Figure";
import { type Axis, bandPath, extent, linePath, nearest, type Point, niceDomain, axisScale } from "./plot";

export interface Series extends Key {
  /** By rising `x`. */
  points: readonly Point[];
  /** For a line to compare with, which has no dots. */
  dashed?: boolean;
}

interface Props extends FigureProps {
  series: readonly Series[];
  x: Axis;
  y: Axis;
  /** The tooltip's heading, if it should say more than the axis does. */
  describe?: (x: number) => string;
  /** Points to draw attention to. */
  marks?: readonly (Point & { colour?: string })[];
  /** The `x` that is marked as chosen. */
  selected?: number;
  /** Called with a point's `x` for a click, or for Enter. */
  onSelect?: (x: number) => void;
  height?: number;
}

const MARGIN = { top: 8, right: 20, bottom: 24 };
const LETTER_WIDTH = 7.5;
const X_TICK_WIDTH = 90;
const Y_TICKS = 4;
const MOST_DOTS = 40;

function useWidth() {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(320);
  useLayoutEffect(() => {
    const measure = () => setWidth(box.current?.clientWidth || 320);
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [box, width] as const;
}

/** Lines, with a band where points have one. To a keyboard or a screen reader it is a slider over its points. */
export function LineChart({ series, x, y, height = 200, ...props }: Props) {
  const [box, width] = useWidth();
  const [pointed, setPointed] = useState<number | null>(null);

  const points = series.flatMap((line) => line.points);
  const stops = [...new Set(points.map((point) => point.x))].sort((a, b) => a - b);
  const heights = points.flatMap((point) => [point.low ?? point.y, point.high ?? point.y]);
  const floor = height - MARGIN.bottom;
  const up = axisScale(y, y.domain ?? niceDomain(extent(heights), Y_TICKS), [floor, MARGIN.top], Y_TICKS + 1);
  const left = 10 + LETTER_WIDTH * Math.max(1, ...up.ticks.map((tick) => y.format(tick).length));
  const right = width - MARGIN.right;
  const most = Math.max(2, Math.floor((right - left) / X_TICK_WIDTH));
  const across = axisScale(x, x.domain ?? extent(stops, x.kind), [left, right], most);

  const index = Math.min(pointed ?? nearest(stops, props.selected ?? stops.at(-1) ?? 0), stops.length - 1);
  const stop = stops[index] ?? 0;
  const heading = (props.describe ?? x.format)(stop);
  const readings = series.flatMap(({ name, colour, points }, at) => {
    const point = points.findLast((point) => point.x === stop);
    return point ? [{ name, colour: colourOf(at, colour), point, text: reading(point, y) }] : [];
  });

  const under = (event: MouseEvent) =>
    nearest(stops.map(across.place), event.clientX - (box.current?.getBoundingClientRect().left ?? 0));
  const press = (event: KeyboardEvent) => {
    const last = stops.length - 1;
    const moves = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: last };
    const to = (moves as Record<string, number>)[event.key];
    if (to !== undefined) setPointed(Math.max(0, Math.min(last, to)));
    else if (props.onSelect && (event.key === "Enter" || event.key === " ")) props.onSelect(stop);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const cursor = (at: number, kind: string) => (
    <line class={kind} x1={across.place(at)} x2={across.place(at)} y1={MARGIN.top} y2={floor} />
  );
  const dot = (point: Point, fill: string, r: number) => (
    <circle cx={across.place(point.x)} cy={up.place(point.y)} r={r} fill={fill} />
  );

  return (
    <Figure {...props} legend={series.length > 1 ? series : undefined}>
      {y.label && <p class="chart-axis-label">{y.label}</p>}
      <div
        ref={box}
        class={classes("chart-plot", { selectable: props.onSelect !== undefined })}
        role="slider"
        tabIndex={0}
        aria-label={props.title}
        aria-valuemin={0}
        aria-valuemax={Math.max(0, stops.length - 1)}
        aria-valuenow={Math.max(0, index)}
        aria-valuetext={[heading, ...readings.map(({ name, text }) => `${name} ${text}`)].join(", ")}
        onPointerMove={(event) => setPointed(under(event))}
        onPointerDown={(event) => setPointed(under(event))}
        onPointerLeave={(event) => event.pointerType === "mouse" && setPointed(null)}
        onClick={(event) => props.onSelect?.(stops[under(event)] ?? stop)}
        onKeyDown={press}
        onFocus={() => setPointed(index)}
        onBlur={() => setPointed(null)}
      >
        <svg width={width} height={height} aria-hidden="true">
          {up.ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${up.place(tick)})`}>
              <line class="chart-grid" x1={left} x2={right} />
              <text x={left - 8} dy="0.35em" text-anchor="end">
                {y.format(tick)}
              </text>
            </g>
          ))}
          {across.ticks.map((tick) => (
            <text key={tick} x={across.place(tick)} y={height - 5} text-anchor="middle">
              {x.format(tick)}
            </text>
          ))}
          {series.map(({ points, dashed, colour: own }, at) => {
            const colour = colourOf(at, own);
            return (
              points.length > 0 && (
                <g key={at}>
                  <path class="chart-band" d={bandPath(points, across, up)} fill={colour} stroke={colour} />
                  <path
                    class={classes("chart-line", { dashed })}
                    d={linePath(points, across, up)}
                    stroke={colour}
                  />
                  {points.length <= (dashed ? 1 : MOST_DOTS) && points.map((point) => dot(point, colour, 3))}
                </g>
              )
            );
          })}
          {props.marks?.map((mark) => dot(mark, mark.colour ?? "var(--loss)", 4.5))}
          {props.selected !== undefined && cursor(props.selected, "chart-selected")}
          {pointed !== null && cursor(stop, "chart-cursor")}
          {pointed !== null && readings.map(({ point, colour }) => dot(point, colour, 5))}
        </svg>
        {pointed !== null && readings.length > 0 && (
          <div class={classes("chart-tip", { before: across.place(stop) > width / 2 })} aria-hidden="true">
            <strong>{heading}</strong>
            {readings.map(({ name, colour, text }, at) => (
              <p key={at}>
                <i style={{ background: colour }} />
                {name} <b>{text}</b>
              </p>
            ))}
          </div>
        )}
      </div>
      {x.label && <p class="chart-axis-label across">{x.label}</p>}
    </Figure>
  );
}

function reading({ y, low, high }: Point, { format }: Axis): string {
  return low === undefined || high === undefined
    ? format(y)
    : `${format(y)} (${format(low)} – ${format(high)})`;
}
