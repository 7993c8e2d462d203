import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { classes } from "../site/classes";
import { useKeys } from "../site/keys";
import { Page } from "../site/Page";
import { useStepGestures } from "./gestures";
import type { Playback } from "./playback";
import "./replay.css";
import { useReplayText } from "./text";
import { type JumpTargets, PlaybackControls } from "./PlaybackControls";

export interface Panel {
  title: string;
  content: ComponentChildren;
}

interface Props extends JumpTargets {
  playback: Playback;
  /** The position in words. */
  caption: string;
  /** What is said of the latest step to those who cannot see the board. */
  commentary?: string;
  /** The seats' names, in a game that looks different from each. */
  viewpoints?: string[];
  /** Whether the panel is about the position on show, so that a small screen must have both in view. */
  explaining?: boolean;
  /** By the names that `usePlayback` was given, in the order of their tabs. */
  panels: Record<string, Panel>;
  /** The board, which fills the space that it is given. */
  children: ComponentChildren;
}

/** What surrounds the replay of any game. */
export function ReplayFrame({
  playback,
  commentary,
  viewpoints,
  explaining,
  panels,
  children,
  ...controls
}: Props) {
  const text = useReplayText();
  const id = useId();
  const gestures = useStepGestures((direction) => playback.jump(playback.stops, direction));
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (explaining) frame.current?.scrollIntoView();
  }, [explaining]);
  return (
    <Page title={text.replay} width="wide">
      <div ref={frame} class={classes("replay", { explaining })}>
        <div class="replay-board" {...gestures}>
          {children}
        </div>
        <PlaybackControls playback={playback} {...controls} />
        <p class="unseen" role="status">
          {!playback.playing && (commentary ?? controls.caption)}
        </p>
        <div class="replay-side">
          {viewpoints && <Viewpoints names={viewpoints} playback={playback} />}
          <div class="tabs" role="group" aria-label={text.panels}>
            {Object.entries(panels).map(([panel, { title }]) => (
              <button
                key={panel}
                aria-pressed={panel === playback.panel}
                aria-controls={id}
                onClick={() => playback.change({ panel })}
              >
                {title}
              </button>
            ))}
          </div>
          <section
            key={playback.panel}
            id={id}
            class="replay-panel"
            aria-label={panels[playback.panel]?.title}
            tabIndex={0}
          >
            {panels[playback.panel]?.content}
          </section>
        </div>
      </div>
    </Page>
  );
}

function Viewpoints({ names, playback }: { names: string[]; playback: Playback }) {
  const text = useReplayText();
  const { seat, masked, change } = playback;
  const toggleMask = () => change({ masked: !masked });
  useKeys({ V: () => change({ seat: (seat + 1) % names.length }), H: toggleMask });
  return (
    <div class="viewpoints">
      <div role="group" aria-label={text.viewFrom}>
        {names.map((name, index) => (
          <button
            key={index}
            aria-pressed={index === seat}
            title={name}
            onClick={() => change({ seat: index })}
          >
            <bdi>{name}</bdi>
          </button>
        ))}
      </div>
      <label class="switch">
        {text.showHands}
        <input type="checkbox" role="switch" checked={!masked} onChange={toggleMask} />
      </label>
    </div>
  );
}
