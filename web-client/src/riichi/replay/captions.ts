import { useSettings } from "../../site/settings";
import { callOf } from "../play/menu";
import { usePlayText } from "../play/text";
import { useResultText } from "../results/text";
import { useCallNames, useHandName } from "../terms";
import { tileName } from "../tiles/names";
import { handAt, type GameTimeline, turnAt } from "./timeline";
import { useTimelineText } from "./text";

/** Names a position by its hand and the seat's turn. */
export function useCaption(timeline: GameTimeline, seat: number): (at: number) => string {
  const text = useTimelineText();
  const { standings } = useResultText();
  const handName = useHandName();
  return (at) => {
    const span = handAt(timeline, at);
    if (!span || at > span.end) return standings;
    const turn = turnAt(span, seat, at);
    const moment = at === span.end ? text.result : turn === 0 ? text.deal : text.turn(turn);
    return `${handName(span.result.round)} · ${moment}`;
  };
}

/** What a player has just done, for a screen reader. */
export function useLatestMove(
  timeline: GameTimeline,
  names: string[],
  at: number,
  seen: (seat: number) => boolean,
) {
  const text = useTimelineText();
  const { discards } = usePlayText();
  const calls = useCallNames();
  const { language } = useSettings();
  const event = timeline.events[at - 1];
  if (!event || !("actor" in event) || event.actor === undefined) return undefined;
  const name = names[event.actor] ?? "";
  if (event.type === "dahai") return discards(name, tileName(event.pai, language));
  if (event.type === "tsumo")
    return text.draws(name, tileName(seen(event.actor) ? event.pai : "?", language));
  const call = callOf(event);
  return call ? `${name}: ${calls[call]}` : undefined;
}
