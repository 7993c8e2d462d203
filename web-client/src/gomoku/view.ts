import type { GomokuEvent, GomokuMove, GomokuRules } from "../protocol";
import type { GameReducer } from "../room/state";

export const SIZE = 15;

/** From 0 at the top left. */
export interface Point {
  x: number;
  y: number;
}

export type End = Extract<GomokuEvent, { type: "end_game" }>;

export interface BoardView {
  start: { seat: number | null; names: string[]; rules: GomokuRules; opening: number } | null;
  /** In the order of play, black's first. */
  stones: Point[];
  end: End | null;
}

export interface Gomoku {
  event: GomokuEvent;
  view: BoardView;
  move: GomokuMove;
  hints: null;
}

function apply(view: BoardView, event: GomokuEvent): BoardView {
  switch (event.type) {
    case "start_game":
      return { start: { ...event, seat: event.id ?? null }, stones: [], end: null };
    case "place":
      return { ...view, stones: [...view.stones, { x: event.x, y: event.y }] };
    case "end_game":
      return { ...view, end: event };
  }
}

export const GOMOKU: GameReducer<Gomoku> = {
  empty: { start: null, stones: [], end: null },
  apply,
  isOver: (view) => view.end !== null,
};

export const colourOf = (number: number) => (number % 2 === 0 ? "black" : "white");
export const columnName = (x: number) => String.fromCharCode("a".charCodeAt(0) + x);
export const nameOf = ({ x, y }: Point) => `${columnName(x)}${SIZE - y}`;
export const isAt = (point: Point) => (other: Point) => other.x === point.x && other.y === point.y;
