import type { Notice, PauseCause, RoomInfo, TimeLeft, WebNotice } from "../protocol";

/** The types by which one game differs from another. */
export interface GameTypes {
  event: { type: string };
  view: unknown;
  move: object;
  hints: unknown;
}

/** All that a room needs to know of a game. */
export interface GameReducer<G extends GameTypes> {
  empty: G["view"];
  apply: (view: G["view"], event: G["event"]) => G["view"];
  isOver: (view: G["view"]) => boolean;
}

export type RoomNotice<G extends GameTypes> = Notice<G["move"]> | WebNotice<G["hints"]>;
export type Frame<G extends GameTypes> = RoomNotice<G> | G["event"];

export interface Prompt<Move> {
  id: number;
  moves: Move[];
  time: TimeLeft | null;
  /** On the clock of `performance.now()`. */
  receivedAt: number;
  answered: boolean;
}

export interface RoomState<G extends GameTypes> {
  room: RoomInfo;
  link: "connecting" | "open" | "down" | "replaced" | "refused" | "dismissed";
  view: G["view"];
  /** History is folded here, out of sight, so that a reconnect does not replay the game on screen. */
  history: { view: G["view"] } | null;
  hints: G["hints"] | null;
  prompt: Prompt<G["move"]> | null;
  intermission: { until: number } | null;
  pause: PauseCause | null;
  watchers: number;
}

const NOTICES: Record<RoomNotice<GameTypes>["type"], true> = {
  room: true,
  synced: true,
  hints: true,
  request_action: true,
  prompt_closed: true,
  intermission: true,
  said: true,
  watchers: true,
  error: true,
  paused: true,
  resumed: true,
  pong: true,
  advice: true,
};

export function isNotice<G extends GameTypes>(frame: Frame<G>): frame is RoomNotice<G> {
  return frame.type in NOTICES;
}

export function connecting<G extends GameTypes>(reducer: GameReducer<G>, room: RoomInfo): RoomState<G> {
  const view = reducer.empty;
  return {
    room,
    link: "connecting",
    view,
    history: { view },
    hints: null,
    prompt: null,
    intermission: null,
    pause: null,
    watchers: 0,
  };
}

export function dropped<G extends GameTypes>(reducer: GameReducer<G>, state: RoomState<G>): RoomState<G> {
  return { ...connecting(reducer, state.room), link: "down", view: state.view };
}

export function receive<G extends GameTypes>(
  reducer: GameReducer<G>,
  state: RoomState<G>,
  frame: Frame<G>,
  now: number,
): RoomState<G> {
  if (isNotice<G>(frame)) return heed(state, frame, now);
  if (state.history) return { ...state, history: { view: reducer.apply(state.history.view, frame) } };
  return { ...state, view: reducer.apply(state.view, frame), intermission: null };
}

function heed<G extends GameTypes>(state: RoomState<G>, notice: RoomNotice<G>, now: number): RoomState<G> {
  const { prompt } = state;
  switch (notice.type) {
    case "room":
      return { ...state, room: notice.room, link: "open" };
    case "synced":
      return state.history ? { ...state, view: state.history.view, history: null } : state;
    case "hints":
      return { ...state, hints: notice.hints };
    case "request_action": {
      const { request_id: id, possible_actions: moves, time = null } = notice;
      return { ...state, prompt: { id, moves, time, receivedAt: now, answered: false } };
    }
    case "prompt_closed":
      return prompt?.id === notice.request_id ? { ...state, prompt: null } : state;
    case "intermission":
      return { ...state, intermission: { until: now + notice.wait_ms } };
    case "paused":
      return { ...state, pause: notice.cause };
    case "resumed":
      return { ...state, pause: null };
    case "watchers":
      return { ...state, watchers: notice.count };
    case "error":
      if (notice.code === "replaced") return { ...state, link: "replaced", prompt: null };
      if (notice.code === "forbidden" && notice.request_id == null)
        return { ...state, link: "dismissed", prompt: null };
      if (!prompt || (notice.request_id ?? prompt.id) !== prompt.id) return state;
      return { ...state, prompt: notice.code === "stale" ? null : { ...prompt, answered: false } };
    case "said":
    case "pong":
    case "advice":
      return state;
  }
}
