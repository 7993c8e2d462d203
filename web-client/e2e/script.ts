import { expect, type Page, type WebSocketRoute } from "@playwright/test";
import type { Hints, MjaiEvent, Move, Notice, RoomInfo, Tenpai, WebNotice } from "../src/protocol";
import { dealt } from "../src/riichi/samples";

type Frame = MjaiEvent | Notice | WebNotice;

const ROOM: RoomInfo = {
  id: "scripted",
  status: "playing",
  game: "riichi",
  length: "east",
  rules: "tenhou",
  variant: "standard",
  pace: "human",
  clock: null,
  listed: false,
  rated: false,
  practice: false,
  seats: [
    { kind: "human", name: "Me", connected: true },
    ...["Right", "Across", "Left"].map((name) => ({ kind: "ai" as const, name })),
  ],
  you: 0,
  host: true,
  rematch: null,
};

/** Stands in for a room, to put the page in positions that a real deal seldom gives. The page sits in seat 0. */
export class Script {
  private socket: WebSocketRoute | undefined;
  private readonly received: unknown[] = [];
  private requestId = 0;

  static async open(page: Page, tiles: string, ...history: MjaiEvent[]): Promise<Script> {
    const script = new Script();
    await page.route(`**/api/rooms/${ROOM.id}`, (route) => route.fulfill({ json: ROOM }));
    await page.routeWebSocket(/\/ws\/rooms\//, (socket) => {
      script.socket = socket;
      socket.onMessage((text) => {
        const message = JSON.parse(text.toString()) as { type: string };
        if (message.type !== "ping") script.received.push(message);
      });
      script.send({ type: "room", room: ROOM }, ...dealt(tiles), ...history, { type: "synced" });
    });
    await page.goto(`/rooms/${ROOM.id}`);
    await expect(page.getByRole("heading", { name: "East 1" })).toBeVisible();
    return script;
  }

  send(...frames: Frame[]): void {
    for (const frame of frames) this.socket?.send(JSON.stringify(frame));
  }

  hint(hints: Partial<Hints>): void {
    this.send({ type: "hints", hints: { tenpai: null, discards: [], blocked: null, ...hints } });
  }

  prompt(...moves: Move[]): void {
    this.send({ type: "request_action", request_id: ++this.requestId, possible_actions: moves });
  }

  /** Checks that `move` is the one message sent since the last check, and closes the prompt. */
  async expectAnswer(move: Move): Promise<void> {
    await this.expectSent({ ...move, request_id: this.requestId });
    this.send({ type: "prompt_closed", request_id: this.requestId, timed_out: false });
  }

  async expectSent(message: object): Promise<void> {
    await expect.poll(() => this.received, { intervals: [20] }).toEqual([message]);
    this.received.length = 0;
  }
}

export function waitingOn(tiles: string[], furiten = false): Tenpai {
  return { waits: tiles.map((pai) => ({ pai, left: 3, has_yaku: true })), furiten };
}
