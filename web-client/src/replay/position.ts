/** All that a link to a position holds. */
export interface Position {
  /** How many of the record's events have happened. */
  at: number;
  seat: number;
  /** Whether to show only what the seat could see. */
  masked: boolean;
  panel: string;
}

/** What a position may be in one game. No list is empty, and `stops` rises. */
export interface Bounds {
  stops: number[];
  seats: number;
  panels: readonly string[];
}

/** A link may be old or mistyped, so an invalid field falls back to `defaults`. */
export function positionIn(search: string, bounds: Bounds, defaults: Position): Position {
  const query = new URLSearchParams(search);
  const number = (name: string) => (/^\d+$/.test(query.get(name) ?? "") ? Number(query.get(name)) : NaN);
  return {
    at: bounds.stops.findLast((stop) => stop <= number("at")) ?? defaults.at,
    seat: number("seat") < bounds.seats ? number("seat") : defaults.seat,
    masked: query.has("masked"),
    panel: bounds.panels.find((panel) => panel === query.get("panel")) ?? defaults.panel,
  };
}

export function searchFor({ at, seat, masked, panel }: Position): string {
  return `?at=${at}&seat=${seat}&panel=${panel}${masked ? "&masked" : ""}`;
}

/** The nearest of the rising `marks` after `at`, or before it. */
export function neighbour(marks: number[], at: number, direction: 1 | -1): number | undefined {
  return direction > 0 ? marks.find((mark) => mark > at) : marks.findLast((mark) => mark < at);
}

/** The view after each number of events, from none to all. */
export function viewsOf<View, Event>(
  reducer: { empty: View; apply: (view: View, event: Event) => View },
  events: Event[],
): View[] {
  let view = reducer.empty;
  return [view, ...events.map((event) => (view = reducer.apply(view, event)))];
}
