import { createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { RoomInfo, Signal } from "../protocol";
import { api, hasCode, socketUrl } from "../site/api";
import { Store } from "../site/store";
import { Link } from "./link";
import {
  connecting,
  dropped,
  type GameReducer,
  type Frame,
  type GameTypes,
  isNotice,
  receive,
  type RoomState,
} from "./state";

/** Whether the table on this page is watched rather than played at. */
export const Watching = createContext(false);

/** One seat's or one watcher's connection to a room, for any game. */
export class Session<G extends GameTypes> {
  readonly state: Store<RoomState<G>>;
  /** The latest frame that was not history: for sounds and announcements. */
  readonly live = new Store<Frame<G> | null>(null);
  private readonly link: Link;

  constructor(
    private readonly reducer: GameReducer<G>,
    room: RoomInfo,
    readonly watching: boolean,
  ) {
    this.state = new Store(connecting(reducer, room));
    this.link = new Link(socketUrl(watching ? `/watch/${room.id}` : `/rooms/${room.id}?client=web`), {
      onFrame: (frame) => this.onFrame(frame as Frame<G>),
      onDrop: () => this.onDrop(),
    });
  }

  open(): void {
    this.state.set(connecting(this.reducer, this.state.value.room));
    this.link.open();
  }

  close(): void {
    this.link.close();
  }

  /** Does nothing unless prompt `id` is still open, so a double click or a late timer is harmless. */
  answer(id: number, move: G["move"]): void {
    const { prompt } = this.state.value;
    if (prompt?.id !== id || prompt.answered) return;
    if (this.link.send({ ...move, request_id: id })) this.change({ prompt: { ...prompt, answered: true } });
  }

  signal(signal: Signal): void {
    this.link.send(signal);
  }

  private change(change: Partial<RoomState<G>>): void {
    this.state.set({ ...this.state.value, ...change });
  }

  private onFrame(frame: Frame<G>): void {
    if (this.watching && isNotice<G>(frame) && frame.type === "error" && frame.code === "room_full") {
      this.close();
      return this.change({ link: "refused" });
    }
    const state = receive(this.reducer, this.state.value, frame, performance.now());
    this.state.set(state);
    if (state.link === "replaced" || state.link === "dismissed") this.close();
    else if (!state.history) this.live.set(frame);
  }

  private onDrop(): void {
    const state = this.state.value;
    if (this.reducer.isOver(state.view) || state.room.status === "abandoned") return this.close();
    this.state.set(dropped(this.reducer, state));
    void this.stopIfRefused(state.room.id);
  }

  /** A page cannot see why its websocket was refused, so it asks whether there is still a seat for it. */
  private async stopIfRefused(id: string): Promise<void> {
    let { room } = this.state.value;
    try {
      room = await api.room(id);
      const admitted = this.watching || room.you !== null;
      if (admitted ? room.status !== "abandoned" : hasOpenSeat(room) && (await api.me())) return;
    } catch (error) {
      if (!hasCode(error, "not_found")) return;
      room = { ...room, status: "abandoned" };
    }
    if (this.state.value.link !== "down") return;
    this.close();
    this.change({ room, link: "refused" });
  }
}

export function hasOpenSeat(room: RoomInfo): boolean {
  return (
    room.status === "waiting" && (room.has_lapsed_seat ?? room.seats.some((seat) => seat.kind === "open"))
  );
}

/** A session that lasts as long as the component. */
export function useSession<G extends GameTypes>(reducer: GameReducer<G>, room: RoomInfo): Session<G> {
  const watching = useContext(Watching);
  const session = useMemo(() => new Session(reducer, room, watching), [reducer, room, watching]);
  useEffect(() => {
    session.open();
    return () => session.close();
  }, [session]);
  return session;
}

/** Calls `onFrame` for every live frame, even when several arrive between two redraws. */
export function useLiveFrames<G extends GameTypes>(
  session: Session<G>,
  onFrame: (frame: Frame<G>) => void,
): void {
  const latest = useRef(onFrame);
  latest.current = onFrame;
  useLayoutEffect(() => session.live.watch((frame) => frame && latest.current(frame)), [session]);
}
