/** Only what is certain is shown as 0% or 100%. */
export function percent(chance: number): string {
  if (chance > 0 && chance < 0.001) return "<0.1%";
  if (chance > 0.99 && chance < 1) return ">99%";
  return `${(chance * 100).toFixed(chance > 0 && chance < 0.0995 ? 1 : 0)}%`;
}

export function places(rank: number): string {
  return rank.toFixed(2);
}
