/** A line of a score sheet, as it is typed. */
export interface Line {
  name: string;
  score: string;
}

const DEPOSIT = 1_000;

/** Takes full-width digits, separators and ▲ for minus, as they come from a Japanese keyboard. */
export function parseScore(typed: string): number | null {
  const plain = typed
    .normalize("NFKC")
    .replace(/[,\s]/g, "")
    .replace(/^[−▲ー]/, "-");
  return /^-?\d{1,7}$/.test(plain) ? Number(plain) : null;
}

/** A phone's number pad has no minus key. */
export function flipSign(typed: string): string {
  return typed.startsWith("-") ? typed.slice(1) : `-${typed}`;
}

/** How many points the sheet still lacks. It is negative if there are too many. */
export function shortfall(lines: readonly Line[], deposits: number, total: number): number {
  return lines.reduce((left, line) => left - (parseScore(line.score) ?? 0), total - deposits * DEPOSIT);
}
