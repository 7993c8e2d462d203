import { useEffect, useState } from "preact/hooks";
import type { ReplayInfo } from "../protocol";
import { gamePath } from "../site/router";
import { neighbour, type Position, positionIn, searchFor } from "./position";

export const SPEEDS = [1, 2, 4] as const;
const STEP_MS = 700;
/** Browsers limit how often a page may rewrite its address. */
const ADDRESS_MS = 250;

export interface Timeline {
  /** The numbers of events at which there is something new to see, rising. Never empty. */
  stops: number[];
  /** The stops that take longer to read, such as results. */
  pauses?: number[];
}

export interface Playback extends Position {
  stops: number[];
  playing: boolean;
  speed: number;
  /** A link to what is on show. */
  url: string;
  /** Going to another position also stops the play. */
  change: (change: Partial<Position>) => void;
  /** Goes to the nearest of `marks` in that direction, if there is one. */
  jump: (marks: number[], direction: 1 | -1) => void;
  togglePlay: () => void;
  nextSpeed: () => void;
}

/** Where the reader is in a game. It starts from the page's address, and keeps that up to date. */
export function usePlayback(info: ReplayInfo, timeline: Timeline, panels: readonly string[]): Playback {
  const { stops, pauses } = timeline;
  const first = stops[0] ?? 0;
  const [position, setPosition] = useState(() => {
    const usual = { at: first, seat: info.you ?? 0, masked: false, panel: panels[0] ?? "" };
    return positionIn(location.search, { stops, seats: info.seats.length, panels }, usual);
  });
  const [wantsPlay, setWantsPlay] = useState(false);
  const [speed, setSpeed] = useState<number>(SPEEDS[0]);
  const next = neighbour(stops, position.at, 1);
  const playing = wantsPlay && next !== undefined;
  const delay = (STEP_MS * (pauses?.includes(position.at) ? 6 : 1)) / speed;
  const address = gamePath(info.id) + searchFor(position);

  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => setPosition((position) => ({ ...position, at: next })), delay);
    return () => clearTimeout(timer);
  }, [playing, next, delay]);
  useEffect(() => {
    const timer = setTimeout(() => history.replaceState(null, "", address), ADDRESS_MS);
    return () => clearTimeout(timer);
  }, [address]);

  return {
    ...position,
    stops,
    playing,
    speed,
    url: location.origin + address,
    change(change) {
      if (change.at !== undefined) setWantsPlay(false);
      setPosition((position) => ({ ...position, ...change }));
    },
    jump(marks, direction) {
      setWantsPlay(false);
      setPosition((position) => ({
        ...position,
        at: neighbour(marks, position.at, direction) ?? position.at,
      }));
    },
    togglePlay() {
      if (next === undefined) setPosition((position) => ({ ...position, at: first }));
      setWantsPlay(!playing);
    },
    nextSpeed: () => setSpeed(SPEEDS.find((faster) => faster > speed) ?? SPEEDS[0]),
  };
}
