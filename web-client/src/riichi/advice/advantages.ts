import type { Advice, Candidate } from "../../protocol";
import type { SeatView } from "../view";

/** A way in which one move is better than another. */
export type Advantage =
  | "wins"
  | "playsOn"
  | "redeals"
  | "safer"
  | "noKan"
  | "keepsGuard"
  | "closer"
  | "wider"
  | "richer"
  | "likelier"
  | "staysClosed"
  | "staysSilent";

/** Smaller differences in a chance, or in a hand's value, are not worth a sentence. */
const RISK = 0.01;
const WIN = 0.02;
const VALUE = 1.15;
const WIDTH = 1.1;

/** What matters to a choice besides the figures of its moves. */
export interface TableContext {
  closed: boolean;
  /** Whether an opponent is more likely tenpai than not. */
  threatened: boolean;
}

export function contextOf({ reads }: Advice, seat: SeatView | undefined): TableContext {
  return {
    closed: seat?.melds.every((meld) => meld.kind === "ankan") ?? true,
    threatened: reads.some((read) => read.tenpai > 0.5),
  };
}

const isKan = ({ action }: Candidate) => action.type.endsWith("kan");
const isCall = ({ action }: Candidate) => ["chi", "pon", "daiminkan"].includes(action.type);

/** What speaks for `move` against `other`. */
export function advantagesOf(
  move: Candidate,
  other: Candidate,
  { closed, threatened }: TableContext,
): Advantage[] {
  if (move.action.type === "hora") return ["wins"];
  if (move.action.type === "ryukyoku") return ["redeals"];
  if (other.action.type === "hora") return move.expected_rank < other.expected_rank ? ["playsOn"] : [];
  if (other.action.type === "ryukyoku") return [];
  // A folding move still reports the value of a win, so that is no reason in its favour.
  const playsForValue = move.shanten <= other.shanten || (!threatened && move.win_chance >= WIN);
  const holds: [Advantage, boolean][] = [
    ["safer", other.risk - move.risk >= RISK],
    ["noKan", threatened && isKan(other) && !isKan(move)],
    ["keepsGuard", threatened && isCall(other) && !isCall(move)],
    ["closer", move.shanten < other.shanten],
    ["wider", move.shanten === other.shanten && move.acceptance > other.acceptance * WIDTH],
    ["richer", playsForValue && other.hand_value > 0 && move.hand_value > other.hand_value * VALUE],
    ["likelier", move.win_chance - other.win_chance >= WIN],
    ["staysClosed", closed && isCall(other) && !isCall(move)],
    ["staysSilent", other.action.type === "reach"],
  ];
  return holds.filter(([, holds]) => holds).map(([advantage]) => advantage);
}
