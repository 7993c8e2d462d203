import type { ReviewedGame } from "../protocol";

const HANDS = 10;
export const SMOOTHING = 5;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

export function handsIn(games: ReviewedGame[]): number {
  return sum(games.map((game) => game.hands));
}

/** The cost for every ten hands: of the leak at that index, or of all. */
export function costRate(games: ReviewedGame[], leak?: number): number {
  const costs = games.flatMap(({ costs }) => (leak === undefined ? costs : (costs[leak] ?? 0)));
  return (HANDS * sum(costs)) / (handsIn(games) || 1);
}

/** That rate at each game, over it and the few before it. */
export function movingRates(games: ReviewedGame[], leak?: number): number[] {
  return games.map((_, index) => costRate(games.slice(Math.max(0, index + 1 - SMOOTHING), index + 1), leak));
}
