import type { Candidate } from "../../protocol";

/** A way in which one move is better than another. */
export type Edge =
  | "wins"
  | "playsOn"
  | "redeals"
  | "safer"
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

const isCall = ({ action }: Candidate) => ["chi", "pon", "daiminkan"].includes(action.type);

/** What speaks for `move` against `other`. `closed` says whether the hand has no open meld yet. */
export function edgesOf(move: Candidate, other: Candidate, closed: boolean): Edge[] {
  if (move.action.type === "hora") return ["wins"];
  if (move.action.type === "ryukyoku") return ["redeals"];
  if (other.action.type === "hora") return move.expected_rank < other.expected_rank ? ["playsOn"] : [];
  if (other.action.type === "ryukyoku") return [];
  const holds: [Edge, boolean][] = [
    ["safer", other.risk - move.risk >= RISK],
    ["closer", move.shanten < other.shanten],
    ["wider", move.shanten === other.shanten && move.acceptance > other.acceptance * WIDTH],
    ["richer", move.win_chance >= WIN && other.hand_value > 0 && move.hand_value > other.hand_value * VALUE],
    ["likelier", move.win_chance - other.win_chance >= WIN],
    ["staysClosed", closed && isCall(other) && !isCall(move)],
    ["staysSilent", other.action.type === "reach"],
  ];
  return holds.filter(([, holds]) => holds).map(([edge]) => edge);
}
