import type { MjaiEvent } from "../../protocol";
import { viewsOf } from "../../replay/position";
import type { Timeline } from "../../replay/playback";
import { RIICHI } from "../game";
import type { GameView, HandView } from "../view";

/** One hand. Its positions are counts of events from the start of the record. */
export interface HandSpan {
  start: number;
  end: number;
  /** The hand as it ended. */
  result: HandView;
  /** By seat: where each of its turns begins, with a draw or a call. */
  turns: number[][];
}

/** A whole record, folded once so that any position is a look-up. */
export interface GameTimeline extends Timeline {
  events: MjaiEvent[];
  views: GameView[];
  hands: HandSpan[];
}

/** These are shown together with the event that follows them. */
const MERGED_WITH_NEXT: MjaiEvent["type"][] = ["start_game", "dora", "reach_accepted", "end_kyoku"];

export function timelineOf(events: MjaiEvent[]): GameTimeline {
  const views = viewsOf(RIICHI, events);
  const stops: number[] = [];
  const hands: HandSpan[] = [];
  // The draw that follows a kan belongs to the same turn.
  let mover: number | null = null;
  events.forEach((event, index) => {
    const at = index + 1;
    const hand = views[at]?.hand;
    const firstOfTwoWins = event.type === "hora" && events[at]?.type === "hora";
    // A single hand or an unfinished game has no standings to show.
    const unranked = event.type === "end_game" && !event.scores;
    if (!hand || MERGED_WITH_NEXT.includes(event.type) || firstOfTwoWins || unranked) return;
    stops.push(at);
    if (event.type === "start_kyoku")
      hands.push({ start: at, end: at, result: hand, turns: hand.seats.map(() => []) });
    const span = hands.at(-1);
    if (!span || event.type === "end_game") return;
    Object.assign(span, { end: at, result: hand });
    if (event.type === "start_kyoku" || event.type === "dahai") mover = null;
    else if ((event.type === "tsumo" || event.type === "chi" || event.type === "pon") && mover === null) {
      mover = event.actor;
      span.turns[mover]?.push(at);
    }
  });
  return { events, views, stops, hands, pauses: hands.map((span) => span.end) };
}

export function handAt({ hands }: GameTimeline, at: number): HandSpan | undefined {
  return hands.findLast((span) => span.start <= at);
}

/** How many turns the seat has begun in this hand. */
export function turnAt(span: HandSpan, seat: number, at: number): number {
  const turns = span.turns[seat] ?? [];
  return turns.filter((turn) => turn <= at).length;
}
