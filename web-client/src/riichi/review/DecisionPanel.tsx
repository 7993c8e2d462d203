import type { ReviewedDecision } from "../../protocol";
import { neighbour } from "../../replay/position";
import { Empty } from "../../site/content";
import { IconButton } from "../../site/Icon";
import { Candidates } from "../advice/Candidates";
import { places } from "../advice/figures";
import { Reads } from "../advice/Reads";
import { Reasons } from "../advice/Reasons";
import { points } from "../terms";
import { Comparison } from "./Comparison";
import { decisionAt, mistakeBeside, mistakesOf, type Reviewed } from "./reviewed";
import { useGradeNames, useReviewText } from "./text";

/** The decision on show, with Yomi's reasons. */
export function DecisionPanel(props: Reviewed) {
  const { review, playback, names } = props;
  const text = useReviewText();
  const decision = decisionAt(review, playback.at);
  const marks = review.decisions.map(({ at }) => at);
  return (
    <>
      <MistakeStepper {...props} />
      {decision ? (
        <Decision decision={decision} {...props} />
      ) : (
        <Empty title={text.nothingToDecide(names[review.seat] ?? "")}>
          {neighbour(marks, playback.at, 1) !== undefined && (
            <button class="button" onClick={() => playback.jump(marks, 1)}>
              {text.nextDecision}
            </button>
          )}
        </Empty>
      )}
    </>
  );
}

function MistakeStepper({ review, playback }: Reviewed) {
  const text = useReviewText();
  const mistakes = mistakesOf(review);
  if (mistakes.length === 0) return null;
  const number = mistakes.findIndex(({ at }) => at === playback.at) + 1;
  const step = (by: 1 | -1) => () => playback.change({ at: mistakeBeside(review, playback.at, by) });
  return (
    <div class="mistake-stepper">
      <IconButton icon="back" label={text.previousMistake} onClick={step(-1)} />
      {number ? text.mistakeNumber(number, mistakes.length) : text.mistakeCount(mistakes.length)}
      <IconButton icon="forward" label={text.nextMistake} onClick={step(1)} />
    </div>
  );
}

function Decision({ decision, timeline, playback, names }: Reviewed & { decision: ReviewedDecision }) {
  const text = useReviewText();
  const grades = useGradeNames();
  const { advice, grade, played } = decision;
  const hand = timeline.views[decision.at]?.hand;
  if (!hand) return null;
  const faulty = grade !== "best" && grade !== "close";
  // With the other hands hidden, the reader can try the position without knowing the answer.
  const hindsight = playback.masked ? undefined : decision;
  const dealIns = (candidate: number, say: typeof text.dealtIn) =>
    hindsight?.deal_ins
      .filter((dealIn) => dealIn.candidate === candidate)
      .map(({ seat, points: paid }) => (
        <p key={seat} class="hindsight">
          {say(names[seat] ?? "", points(paid))}
        </p>
      ));
  return (
    <>
      <div class={`judgement ${grade}`}>
        <h2>
          {grades[grade]}
          {faulty && <span class="muted">{text.cost(places(decision.cost))}</span>}
        </h2>
        <Comparison decision={decision} />
      </div>
      {grade === "close" && advice.candidates[played]?.reasons[0]?.kind !== "about_equal" && (
        <p>{text.closeCall}</p>
      )}
      <Reasons advice={advice} played={played} names={names} />
      {advice.candidates[played]?.action.type === "dahai" && dealIns(played, text.dealtIn)}
      {played > 0 && dealIns(0, text.yomiDealsIn)}
      <Candidates
        candidates={advice.candidates}
        played={{ index: played, label: text.played }}
        dealIns={hindsight?.deal_ins}
      />
      <Reads reads={advice.reads} hands={hindsight?.hands} round={hand.round} names={names} />
    </>
  );
}
