import type { Candidate } from "../../protocol";
import { points } from "../terms";
import { type Advantage, advantagesOf, type TableContext } from "./advantages";
import { percent } from "./figures";
import { useAdviceText } from "./text";

interface Props {
  title: string;
  move: Candidate;
  other: Candidate;
  context: TableContext;
  names: string[];
  /** Said if no figure speaks for the move. Without it, nothing is shown then. */
  otherwise?: string;
}

/** The case for one move against another, in sentences. */
export function Reasons({ title, move, other, context, names, otherwise }: Props) {
  const text = useAdviceText();
  const feared = names[other.feared ?? -1] ?? "";
  const width = move.shanten === 0 ? text.widerWait : text.wider;
  const sentences: Record<Advantage, string> = {
    wins: text.wins(points(move.hand_value)),
    playsOn: text.playsOn,
    redeals: text.redeals,
    safer:
      move.risk === 0
        ? text.safe(percent(other.risk), feared)
        : text.safer(percent(move.risk), percent(other.risk), feared),
    noKan: text.noKan,
    keepsGuard: text.keepsGuard,
    closer: text.closer(text.shanten(move.shanten), text.shanten(other.shanten)),
    wider: width(String(move.acceptance), String(other.acceptance)),
    richer: text.richer(points(move.hand_value), points(other.hand_value)),
    likelier: text.likelier(percent(move.win_chance), percent(other.win_chance)),
    staysClosed: text.staysClosed,
    staysSilent: text.staysSilent,
  };
  const said = advantagesOf(move, other, context).map((advantage) => sentences[advantage]);
  if (said.length === 0 && otherwise) said.push(otherwise);
  if (said.length === 0) return null;
  return (
    <div class="reasons">
      <h3>{title}</h3>
      <ul>
        {said.map((sentence) => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ul>
    </div>
  );
}
