import type { Playback } from "../../replay/playback";
import { useDrawNames, useResultText } from "../results/text";
import { points, signed, useCallNames, useHandName } from "../terms";
import type { HandView } from "../view";
import { type HandSpan, handAt, type GameTimeline, turnAt } from "./timeline";
import { useTimelineText } from "./text";

/** Every hand with its result, and the turns of the one on show. */
export function HandList({
  timeline,
  playback,
  names,
}: {
  timeline: GameTimeline;
  playback: Playback;
  names: string[];
}) {
  const handName = useHandName();
  const current = handAt(timeline, playback.at);
  return (
    <ol class="hand-list">
      {timeline.hands.map((span) => {
        const paid = span.result.payments[playback.seat] ?? 0;
        return (
          <li key={span.start}>
            <button aria-current={span === current} onClick={() => playback.change({ at: span.start })}>
              <b>{handName(span.result.round)}</b>
              <b class={paid < 0 ? "loss" : "gain"}>{paid !== 0 && signed(paid)}</b>
              <Ending hand={span.result} names={names} />
            </button>
            {span === current && <Turns span={span} playback={playback} />}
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

function Turns({ span, playback }: { span: HandSpan; playback: Playback }) {
  const text = useTimelineText();
  const { at, seat } = playback;
  const ended = at >= span.end;
  return (
    <div class="turn-list" role="group" aria-label={text.turns}>
      {span.turns[seat]?.map((start, index) => (
        <button
          key={start}
          aria-label={text.turn(index + 1)}
          aria-current={!ended && turnAt(span, seat, at) === index + 1}
          onClick={() => playback.change({ at: start })}
        >
          {index + 1}
        </button>
      ))}
      <button aria-current={ended} onClick={() => playback.change({ at: span.end })}>
        {text.result}
      </button>
    </div>
  );
}
