import type { ComponentChildren } from "preact";
import type { Ryukyoku, Seat } from "../../protocol";
import { classes } from "../../site/classes";
import { WindMark } from "../table/Side";
import { points, signed, useHandName, useTerms } from "../terms";
import { HIDDEN } from "../tiles/kinds";
import { Highlights } from "../tiles/Tile";
import { type HandView, seatWind } from "../view";
import { Sheet } from "./Sheet";
import { useDrawNames, useResultText } from "./text";
import { ShownHand, Win } from "./Win";

interface Props {
  hand: HandView;
  names: string[];
  viewpoint: Seat | null;
  /** The button that continues. */
  children: ComponentChildren;
}

export function HandResult({ hand, names, viewpoint, children }: Props) {
  const text = useResultText();
  const handName = useHandName();
  const { round } = hand;
  return (
    <Sheet class="hand-result" title={handName(round)}>
      <Highlights.Provider value={null}>
        <div class="outcome" tabIndex={0}>
          {hand.wins.map((win) => (
            <Win key={win.actor} {...{ win, hand, names }} />
          ))}
          {hand.draw && <Draw draw={hand.draw} hand={hand} names={names} />}
        </div>
      </Highlights.Provider>
      <ul class="payments" aria-label={text.payments}>
        {hand.seats.map(({ score }, seat) => {
          const paid = hand.payments[seat] ?? 0;
          return (
            <li key={seat} class={classes("", { you: seat === viewpoint })}>
              <span class="payer">
                <WindMark wind={seatWind(round, seat)} />
                <bdi>{names[seat]}</bdi>
              </span>
              <span>{points(score)}</span>
              <b class={paid < 0 ? "loss" : "gain"}>{paid !== 0 && signed(paid)}</b>
            </li>
          );
        })}
      </ul>
      {children}
    </Sheet>
  );
}

function Draw({ draw, hand, names }: { draw: Ryukyoku; hand: HandView; names: string[] }) {
  const terms = useTerms();
  const reasons = useDrawNames();
  const reason = draw.reason ?? "fanpai";
  return (
    <article class="draw">
      <h3>{reasons[reason]}</h3>
      {hand.seats.map((seat, index) => {
        const tiles = draw.tehais?.[index];
        const shown = !!tiles?.length && !tiles.includes(HIDDEN);
        if (!shown && reason !== "fanpai") return null;
        return (
          <div key={index} class="drawn-seat">
            <p>
              <WindMark wind={seatWind(hand.round, index)} />
              <bdi>{names[index]}</bdi>
              {reason === "fanpai" &&
                (draw.tenpais?.[index] ? (
                  <b class="gain">{terms.tenpai}</b>
                ) : (
                  <span class="muted">{terms.noten}</span>
                ))}
            </p>
            {shown && <ShownHand seat={seat} />}
          </div>
        );
      })}
    </article>
  );
}
