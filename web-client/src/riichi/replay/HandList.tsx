import type { Playback } from "../../replay/playback";
import { useDrawNames, useResultText } from "../results/text";
import { points, signed, useCallNames, useHandName } from "../terms";
import type { HandView } from "../view";
import { type Chapter, chapterAt, type Story, turnAt } from "./story";
import { useStoryText } from "./text";

/** Every hand with its result, and the turns of the one on show. */
export function HandList({ story, playback, names }: { story: Story; playback: Playback; names: string[] }) {
  const handName = useHandName();
  const current = chapterAt(story, playback.at);
  return (
    <ol class="hand-list">
      {story.chapters.map((chapter) => {
        const paid = chapter.result.payments[playback.seat] ?? 0;
        return (
          <li key={chapter.start}>
            <button aria-current={chapter === current} onClick={() => playback.change({ at: chapter.start })}>
              <b>{handName(chapter.result.round)}</b>
              <b class={paid < 0 ? "loss" : "gain"}>{paid !== 0 && signed(paid)}</b>
              <Ending hand={chapter.result} names={names} />
            </button>
            {chapter === current && <Turns chapter={chapter} playback={playback} />}
          </li>
        );
      })}
    </ol>
  );
}

function Ending({ hand, names }: { hand: HandView; names: string[] }) {
  const text = useResultText();
  const calls = useCallNames();
  const draws = useDrawNames();
  return (
    <span class="muted">
      {hand.draw && draws[hand.draw.reason ?? "fanpai"]}
      {hand.wins.map(({ actor, target, hora_points }) => (
        <span key={actor}>
          <bdi>{names[actor]}</bdi> {calls[actor === target ? "tsumo" : "ron"]}{" "}
          {text.points(points(hora_points ?? 0))}{" "}
          {actor !== target && <bdi>{text.from(names[target] ?? "")}</bdi>}
        </span>
      ))}
    </span>
  );
}

function Turns({ chapter, playback }: { chapter: Chapter; playback: Playback }) {
  const text = useStoryText();
  const { at, seat } = playback;
  const ended = at >= chapter.end;
  return (
    <div class="turn-list" role="group" aria-label={text.turns}>
      {chapter.turns[seat]?.map((start, index) => (
        <button
          key={start}
          aria-label={text.turn(index + 1)}
          aria-current={!ended && turnAt(chapter, seat, at) === index + 1}
          onClick={() => playback.change({ at: start })}
        >
          {index + 1}
        </button>
      ))}
      <button aria-current={ended} onClick={() => playback.change({ at: chapter.end })}>
        {text.result}
      </button>
    </div>
  );
}
