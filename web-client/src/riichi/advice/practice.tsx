import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Advice, Move } from "../../protocol";
import { type Session, useLiveFrames } from "../../room/session";
import type { Prompt } from "../../room/state";
import { useKeys } from "../../site/keys";
import { oneOf, savedStore, useStore } from "../../site/store";
import type { Riichi } from "../game";
import { AdvicePanel, AdviceTip, AskButton, type SeatContext } from "./LiveAdvice";
import { adviceMarks, type Marks } from "./marks";

const ADVICE_KEY = "H";
const wish = savedStore("yomi.practice", { advised: true }, { advised: oneOf([true, false]) });

/** What a practice table adds to the hand, above it, and beside the table. */
interface Help {
  marks?: Marks;
  tip?: ComponentChildren;
  panel?: ComponentChildren;
}

/** Asks for advice on each prompt that offers a choice, unless the player would rather think alone. */
export function usePractice(
  session: Session<Riichi>,
  prompt: Prompt<Move> | null,
  seatContext: SeatContext,
  isPractice: boolean,
): Help {
  const { advised } = useStore(wish);
  const toggle = () => wish.set({ advised: !advised });
  const choice = isPractice && prompt && prompt.moves.length > 1 ? prompt : null;
  const [latest, setLatest] = useState<{ request_id: number; advice: Advice | null } | null>(null);
  useKeys({ [ADVICE_KEY]: isPractice ? toggle : undefined });
  useLiveFrames(session, (frame) => {
    if (frame.type === "advice") setLatest(frame);
    if (frame.type === "start_kyoku") setLatest(null);
  });
  useEffect(() => {
    if (advised && choice) session.signal({ type: "advise", request_id: choice.id });
  }, [session, advised, choice]);

  if (!isPractice) return {};
  const advice = (advised && latest?.advice) || null;
  const current = !!choice && latest?.request_id === choice.id;
  const me = seatContext.hand.seats[seatContext.seat];
  return {
    marks: current && advice && me ? adviceMarks(advice, me) : undefined,
    tip: advised
      ? current && <AdviceTip {...{ advice, seatContext }} onHide={toggle} />
      : choice && <AskButton onAsk={toggle} />,
    panel: <AdvicePanel {...{ advice, seatContext, current }} />,
  };
}
