import { useSettings } from "../../site/settings";
import { callOf } from "../play/menu";
import { usePlayText } from "../play/text";
import { useResultText } from "../results/text";
import { useCallNames, useHandName } from "../terms";
import { tileName } from "../tiles/names";
import { chapterAt, type Story, turnAt } from "./story";
import { useStoryText } from "./text";

/** Names a position by its hand and the seat's turn. */
export function useCaption(story: Story, seat: number): (at: number) => string {
  const text = useStoryText();
  const { standings } = useResultText();
  const handName = useHandName();
  return (at) => {
    const chapter = chapterAt(story, at);
    if (!chapter || at > chapter.end) return standings;
    const turn = turnAt(chapter, seat, at);
    const moment = at === chapter.end ? text.result : turn === 0 ? text.deal : text.turn(turn);
    return `${handName(chapter.result.round)} · ${moment}`;
  };
}

/** What a player has just done, for a screen reader. */
export function useLatestMove(story: Story, names: string[], at: number, seen: (seat: number) => boolean) {
  const text = useStoryText();
  const { discards } = usePlayText();
  const calls = useCallNames();
  const { language } = useSettings();
  const event = story.events[at - 1];
  if (!event || !("actor" in event) || event.actor === undefined) return undefined;
  const name = names[event.actor] ?? "";
  if (event.type === "dahai") return discards(name, tileName(event.pai, language));
  if (event.type === "tsumo")
    return text.draws(name, tileName(seen(event.actor) ? event.pai : "?", language));
  const call = callOf(event);
  return call ? `${name}: ${calls[call]}` : undefined;
}
