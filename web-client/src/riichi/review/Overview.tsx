import type { Grade } from "../../protocol";
import { Empty } from "../../site/content";
import { Link, mistakesPath } from "../../site/router";
import { places } from "../advice/figures";
import { useCaption } from "../replay/captions";
import { Comparison } from "./Comparison";
import { Outlook } from "./Outlook";
import { mistakesOf, type Reviewed } from "./reviewed";
import { useGradeNames, useReviewText } from "./text";

const FAULTS = ["inaccuracy", "mistake", "blunder"] as const;

/** How the seat played, and where it lost most. */
export function Overview(props: Reviewed) {
  const { review, info, timeline, playback } = props;
  const text = useReviewText();
  const grades = useGradeNames();
  const caption = useCaption(timeline, review.seat);
  const count = (grade: Grade) => review.decisions.filter((decision) => decision.grade === grade).length;
  const mistakes = mistakesOf(review);
  const all = review.decisions.length;
  return (
    <>
      <dl class="tally">
        <div class="best">
          <dt>{text.agreement}</dt>
          <dd>{all ? `${Math.round((100 * count("best")) / all)}%` : "–"}</dd>
        </div>
        {FAULTS.map((grade) => (
          <div key={grade} class={grade}>
            <dt>{text[grade]}</dt>
            <dd>{count(grade)}</dd>
          </div>
        ))}
      </dl>
      <Outlook {...props} />
      {info.game === "riichi" && info.you === review.seat && mistakes.length > 0 && (
        <Link href={mistakesPath(info.id)} class="button primary">
          {text.practise}
        </Link>
      )}
      {mistakes.length === 0 ? (
        <Empty title={text.flawless}>{text.decisions(all)}</Empty>
      ) : (
        <section class="mistakes">
          <h2>{text.costliest}</h2>
          <ol>
            {mistakes.map((decision) => (
              <li key={decision.at}>
                <button
                  class={decision.grade}
                  aria-current={decision.at === playback.at}
                  onClick={() => playback.change({ at: decision.at, panel: "decision" })}
                >
                  <span>
                    <b>
                      {grades[decision.grade]} <span class="cost">−{places(decision.cost)}</span>
                    </b>
                    <span class="muted">{caption(decision.at)}</span>
                  </span>
                  <Comparison decision={decision} />
                </button>
              </li>
            ))}
          </ol>
        </section>
      )}
      <p class="muted">{text.method}</p>
    </>
  );
}
