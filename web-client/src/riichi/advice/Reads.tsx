import type { ActualHand, HandRead } from "../../protocol";
import { classes } from "../../site/classes";
import { useResultText } from "../results/text";
import { WindMark } from "../table/Side";
import { points, useTerms } from "../terms";
import { Tile, Tiles } from "../tiles/Tile";
import { type Round, seatWind } from "../view";
import { percent } from "./figures";
import { useAdviceText } from "./text";

interface Props {
  reads: HandRead[];
  /** In a review: what was really there. */
  hands?: ActualHand[];
  round: Round;
  names: string[];
}

export function Reads({ reads, hands, round, names }: Props) {
  const text = useAdviceText();
  return (
    <section class="reads" aria-label={text.reading}>
      <h3>{text.reading}</h3>
      {reads.map(({ seat, tenpai, points: worth, waits }) => {
        const actual = hands?.find((hand) => hand.seat === seat);
        return (
          <div key={seat} class="read" style={{ "--tenpai": tenpai }}>
            <p>
              <WindMark wind={seatWind(round, seat)} />
              <bdi>{names[seat]}</bdi>
              <b>{text.tenpaiChance(percent(tenpai))}</b>
              <span class="muted">{text.worth(points(worth))}</span>
            </p>
            <dl>
              {waits.length > 0 && (
                <div>
                  <dt>{text.likelyWaits}</dt>
                  <dd>
                    {waits.map(({ pai, chance }) => {
                      const right = actual?.waits.includes(pai);
                      return (
                        <span key={pai} class={classes("likely-wait", { right })}>
                          <Tile tile={pai} note={right ? text.right : undefined} />
                          {Math.round(chance * 100)}%
                        </span>
                      );
                    })}
                  </dd>
                </div>
              )}
              {actual && <Actual hand={actual} />}
            </dl>
          </div>
        );
      })}
    </section>
  );
}

function Actual({ hand }: { hand: ActualHand }) {
  const text = useAdviceText();
  const terms = useTerms();
  const result = useResultText();
  return (
    <div>
      <dt>{text.really}</dt>
      <dd>
        {text.shanten(hand.shanten)}
        {hand.waits.length > 0 && (
          <>
            <Tiles tiles={hand.waits} />
            {hand.points === null ? text.noRonYaku : result.points(points(hand.points))}
            {hand.furiten && <span class="badge warning">{terms.furiten}</span>}
          </>
        )}
      </dd>
    </div>
  );
}
