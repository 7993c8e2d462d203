import type { Point } from "../charts";
import type { GameFigures } from "../protocol";

export type TrendMetric = "rank" | "win_rate" | "deal_in_rate" | "riichi_rate" | "call_rate";

const RATIOS: Record<TrendMetric, (game: GameFigures) => [number, number]> = {
  rank: (game) => [game.places, game.seats],
  win_rate: (game) => [game.wins, game.hands],
  deal_in_rate: (game) => [game.deal_ins, game.hands],
  riichi_rate: (game) => [game.riichis, game.hands],
  call_rate: (game) => [game.calls, game.hands],
};

/** How many games each point of a trend is over: it grows with their number, to smooth out luck. */
export function windowFor(games: number): number {
  return Math.max(1, Math.min(20, Math.floor(games / 3)));
}

/** Over each run of `window` ratios, summed numerators over summed denominators. `x` is the index of the last. */
export function moving(ratios: readonly (readonly [number, number])[], window: number): Point[] {
  return ratios.flatMap((_, x) => {
    const run = x + 1 < window ? [] : ratios.slice(x + 1 - window, x + 1);
    const sum = (side: 0 | 1) => run.reduce((total, ratio) => total + ratio[side], 0);
    return sum(1) > 0 ? [{ x, y: sum(0) / sum(1) }] : [];
  });
}

export function trendOf(games: readonly GameFigures[], figure: TrendMetric): Point[] {
  return moving(games.map(RATIOS[figure]), windowFor(games.length));
}
