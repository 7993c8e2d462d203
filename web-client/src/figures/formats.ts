import type { Point } from "../charts";
import type { Mean, TrendPoint } from "../protocol";
import { useSettings } from "../site/settings";

export type Format = (value: number) => string;

export const whole: Format = (value) => Math.round(value).toLocaleString("en");
export const percent: Format = (value) => `${(value * 100).toFixed(1)}%`;
export const roundPercent: Format = (value) => `${Number((value * 100).toFixed(1))}%`;
export const hundredths: Format = (value) => value.toFixed(2);
export const thousandths: Format = (value) => value.toFixed(3);
/** For a value whose size is not known beforehand. */
export const significant: Format = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });
export const milliseconds: Format = (value) =>
  `${value.toLocaleString("en", { maximumSignificantDigits: 2 })} ms`;

export function withMargin({ mean, ci95 }: Mean, format: Format): string {
  return ci95 === null ? format(mean) : `${format(mean)} ± ${format(ci95)}`;
}

/** A point whose band is the mean's interval, as far as that lies within `range`. */
export function banded(x: number, { mean, ci95 }: Mean, [least, most] = [-Infinity, Infinity]): Point {
  if (ci95 === null) return { x, y: mean };
  return { x, y: mean, low: Math.max(least, mean - ci95), high: Math.min(most, mean + ci95) };
}

/** The ends of an axis around `middle`, in tenths, that shows the intervals but reaches no further than `most`. */
export function around(middle: number, most: number, means: readonly Mean[]): [number, number] {
  const distances = means.map(({ mean, ci95 }) => Math.abs(mean - middle) + (ci95 ?? 0));
  const reach = Math.min(most, Math.ceil(Math.max(0.1, ...distances) * 10) / 10);
  return [middle - reach, middle + reach];
}

export function trendLine(trend: readonly TrendPoint[], range?: [number, number]): Point[] {
  return trend.map(({ from, value }) => banded(from, value, range));
}

/** Dates from milliseconds. The periods of the dashboards are days in UTC. */
export function useDates(): Record<"period" | "day" | "moment", Format> {
  const { language } = useSettings();
  const as = (options: Intl.DateTimeFormatOptions) => (time: number) =>
    new Date(time).toLocaleString(language, options);
  return {
    period: as({ dateStyle: "medium", timeZone: "UTC" }),
    day: as({ dateStyle: "medium" }),
    moment: as({ dateStyle: "medium", timeStyle: "short" }),
  };
}
