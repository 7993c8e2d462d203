import type { MjaiEvent } from "../../protocol";
import { viewsOf } from "../../replay/place";
import type { Timeline } from "../../replay/playback";
import { RIICHI } from "../game";
import type { GameView, HandView } from "../view";

/** One hand. Its figures count the events that have happened. */
export interface Chapter {
  start: number;
  end: number;
  /** The hand as it ended. */
  result: HandView;
  /** By seat: where each of its turns begins, with a draw or a call. */
  turns: number[][];
}

/** A whole record, folded once so that any position is a look-up. */
export interface Story extends Timeline {
  events: MjaiEvent[];
  views: GameView[];
  chapters: Chapter[];
}

/** These are shown together with the event that follows them. */
const UNREMARKABLE: MjaiEvent["type"][] = ["start_game", "dora", "reach_accepted", "end_kyoku"];

export function storyOf(events: MjaiEvent[]): Story {
  const views = viewsOf(RIICHI, events);
  const stops: number[] = [];
  const chapters: Chapter[] = [];
  // The draw that follows a kan belongs to the same turn.
  let mover: number | null = null;
  events.forEach((event, index) => {
    const at = index + 1;
    const hand = views[at]?.hand;
    const firstOfTwoWins = event.type === "hora" && events[at]?.type === "hora";
    if (!hand || UNREMARKABLE.includes(event.type) || firstOfTwoWins) return;
    stops.push(at);
    if (event.type === "start_kyoku")
      chapters.push({ start: at, end: at, result: hand, turns: [[], [], [], []] });
    const chapter = chapters.at(-1);
    if (!chapter || event.type === "end_game") return;
    Object.assign(chapter, { end: at, result: hand });
    if (event.type === "start_kyoku" || event.type === "dahai") mover = null;
    else if ((event.type === "tsumo" || event.type === "chi" || event.type === "pon") && mover === null) {
      mover = event.actor;
      chapter.turns[mover]?.push(at);
    }
  });
  return { events, views, stops, chapters, pauses: chapters.map((chapter) => chapter.end) };
}

export function chapterAt({ chapters }: Story, at: number): Chapter | undefined {
  return chapters.findLast((chapter) => chapter.start <= at);
}

/** How many turns the seat has begun in this hand. */
export function turnAt(chapter: Chapter, seat: number, at: number): number {
  const turns = chapter.turns[seat] ?? [];
  return turns.filter((turn) => turn <= at).length;
}
