import type { Advice, Reason } from "../../protocol";
import { useYakuNames } from "../results/yaku";
import "./advice.css";
import { MoveLabel } from "./MoveLabel";
import { type Sentence, useSentences } from "./sentences";
import { useAdviceText } from "./text";

interface Props {
  advice: Advice;
  /** The place among the candidates of the move that was played. */
  played?: number;
  names: string[];
}

const isEqual = (reasons: Reason[]) => reasons[0]?.kind === "about_equal";

/** Why Yomi's move is better than the one played, or else than the best that is really worse. */
export function Reasons({ advice: { candidates }, played = 0, names }: Props) {
  const text = useAdviceText();
  const others = candidates.slice(1);
  const worse = others.findIndex(({ reasons }) => !isEqual(reasons));
  const equals = played > 0 ? [] : others.slice(0, worse < 0 ? undefined : worse);
  const other = played > 0 ? candidates[played] : others[worse];
  return (
    <>
      {equals.length > 0 && (
        <p class="rivals">
          <span class="muted">{text.asGood}</span>
          {equals.map((candidate, index) => (
            <MoveLabel key={index} candidate={candidate} planned />
          ))}
        </p>
      )}
      {other && (
        <div class="reasons">
          {!isEqual(other.reasons) && (
            <h3>
              {played > 0 ? text.forYomi : text.betterThan}
              {played === 0 && <MoveLabel candidate={other} planned />}
            </h3>
          )}
          <List reasons={other.reasons} names={names} />
          {other.merits.length > 0 && (
            <>
              <h3>{played > 0 ? text.forPlayed : text.forOther}</h3>
              <List reasons={other.merits} names={names} />
            </>
          )}
        </div>
      )}
    </>
  );
}

function List({ reasons, names }: { reasons: Reason[]; names: string[] }) {
  const text = useAdviceText();
  const sentences = useSentences() as Record<Reason["kind"], Sentence>;
  const yakuNames = useYakuNames();
  const say = (reason: Reason) =>
    sentences[reason.kind](reason, {
      seat: (seat) => names[seat] ?? "",
      yaku: (yaku) => yakuNames[yaku],
      shanten: text.shanten,
    });
  return (
    <ul>
      {reasons.map((reason) => (
        <li key={reason.kind}>{say(reason)}</li>
      ))}
      {reasons.length === 0 && <li>{text.noOneReason}</li>}
    </ul>
  );
}
