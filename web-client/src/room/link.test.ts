import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Link } from "./link";

let sockets: FakeSocket[];

class FakeSocket {
  static readonly OPEN = 1;
  readonly readyState = FakeSocket.OPEN;
  answersPings = true;
  onmessage: ((event: { data: string }) => void) | null = null;
  onclose: (() => void) | null = null;
  readonly close = vi.fn();

  constructor() {
    sockets.push(this);
  }

  send(): void {
    if (this.answersPings) this.onmessage?.({ data: '{"type":"pong"}' });
  }
}

let link: Link;

beforeEach(() => {
  sockets = [];
  vi.useFakeTimers();
  vi.stubGlobal("WebSocket", FakeSocket);
  link = new Link("", { onFrame: vi.fn(), onDrop: vi.fn() });
  link.open();
});

afterEach(() => link.close());

test("a link is kept while pings are answered, and replaced when they are not", () => {
  vi.advanceTimersByTime(60_000);
  expect(sockets).toHaveLength(1);
  sockets[0]!.answersPings = false;
  vi.advanceTimersByTime(16_000);
  expect(sockets).toHaveLength(2);
  expect(sockets[0]!.close).toHaveBeenCalled();
});

test("retries slow down, to five seconds at most", () => {
  const waits = Array.from({ length: 8 }, () => {
    const start = Date.now();
    sockets.at(-1)!.onclose?.();
    vi.advanceTimersToNextTimer();
    return Date.now() - start;
  });
  expect(waits[0]).toBeLessThanOrEqual(400);
  expect(waits[7]).toBeGreaterThan(3_000);
  expect(Math.max(...waits)).toBeLessThanOrEqual(5_000);
});

test("a closed link does not come back", () => {
  sockets[0]!.onclose?.();
  link.close();
  vi.advanceTimersByTime(60_000);
  expect(sockets).toHaveLength(1);
});
