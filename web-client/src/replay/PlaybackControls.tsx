import { Icon, type IconName } from "../site/Icon";
import { useKeys } from "../site/keys";
import { neighbour } from "./position";
import type { Playback } from "./playback";
import { useReplayText } from "./text";

/** The longer jumps of a game that has them, as rising lists of stops. */
export interface JumpTargets {
  /** Where each round begins. */
  rounds?: number[];
  /** Where the seat on view is to move. */
  turns?: number[];
}

interface Props extends JumpTargets {
  playback: Playback;
  /** The position in words. */
  caption: string;
}

export function PlaybackControls({ playback, caption, rounds, turns }: Props) {
  const text = useReplayText();
  const { stops, at, playing } = playback;
  const ends = [stops[0] ?? 0, stops.at(-1) ?? 0];
  const longest = rounds ? [...rounds, ...ends.slice(1)] : ends;
  const jump = (marks: number[] | undefined, direction: 1 | -1) =>
    marks && (() => playback.jump(marks, direction));
  useKeys({
    ArrowLeft: jump(stops, -1),
    ArrowRight: jump(stops, 1),
    ArrowUp: jump(turns, -1),
    ArrowDown: jump(turns, 1),
    PageUp: jump(longest, -1),
    PageDown: jump(longest, 1),
    Home: jump(ends, -1),
    End: jump(ends, 1),
    P: playback.togglePlay,
  });

  // Not `disabled`, which would drop the keyboard's focus at either end of the game.
  const button = (icon: IconName, label: string, marks: number[], direction: 1 | -1) => (
    <button
      class="icon-button"
      aria-label={label}
      title={label}
      aria-disabled={neighbour(marks, at, direction) === undefined}
      onClick={jump(marks, direction)}
    >
      <Icon name={icon} />
    </button>
  );
  const playLabel = playing ? text.pause : text.play;
  return (
    <div class="playback" role="group" aria-label={text.controls}>
      <input
        type="range"
        aria-label={text.position}
        aria-valuetext={caption}
        max={stops.length - 1}
        value={stops.indexOf(at)}
        onInput={(event) => playback.change({ at: stops[event.currentTarget.valueAsNumber] ?? at })}
      />
      <p class="playback-caption">{caption}</p>
      <div class="playback-buttons">
        {button("first", rounds ? text.previousRound : text.start, longest, -1)}
        {turns && button("rewind", text.previousTurn, turns, -1)}
        {button("back", text.back, stops, -1)}
        <button
          class="icon-button play"
          aria-label={playLabel}
          title={playLabel}
          onClick={playback.togglePlay}
        >
          <Icon name={playing ? "pause" : "play"} />
        </button>
        {button("forward", text.forward, stops, 1)}
        {turns && button("skip", text.nextTurn, turns, 1)}
        {button("last", rounds ? text.nextRound : text.end, longest, 1)}
      </div>
      <button class="button quiet speed" title={text.speed} onClick={playback.nextSpeed}>
        <span class="unseen">{text.speed} </span>
        {playback.speed}×
      </button>
    </div>
  );
}
