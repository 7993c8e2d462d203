import type { ReviewedDecision } from "../../protocol";
import { MoveLabel } from "../advice/MoveLabel";
import { useAdviceText } from "../advice/text";
import { useReviewText } from "./text";

/** The player's move beside Yomi's. */
export function Comparison({ decision }: { decision: ReviewedDecision }) {
  const text = useReviewText();
  const { yomi } = useAdviceText();
  const { candidates } = decision.advice;
  const [best, played] = [candidates[0], candidates[decision.played]];
  return (
    <span class="comparison">
      <span>
        <small>{text.played}</small>
        {played && <MoveLabel candidate={played} />}
      </span>
      {best && best !== played && (
        <span>
          <small>{yomi}</small>
          <MoveLabel candidate={best} planned={best.action.type === "reach"} />
        </span>
      )}
    </span>
  );
}
