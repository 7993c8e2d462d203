const PING_MS = 5_000;
/** This many pings in a row without any frame mean that the link is dead. */
const MISSED_PINGS = 2;
const FIRST_RETRY_MS = 400;
const LONGEST_RETRY_MS = 5_000;

export interface LinkListener {
  onFrame(frame: unknown): void;
  /** The link is down, and will be tried again unless it is closed. */
  onDrop(): void;
}

/** A websocket of JSON frames that notices when it is dead and comes back by itself. */
export class Link {
  private socket: WebSocket | undefined;
  private heartbeat: ReturnType<typeof setInterval> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private failures = 0;

  constructor(
    private readonly url: string,
    private readonly listener: LinkListener,
  ) {}

  open(): void {
    this.close();
    const socket = new WebSocket(this.url);
    let unanswered = 0;
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      unanswered = 0;
      this.listener.onFrame(JSON.parse(data));
    };
    socket.onclose = () => this.drop();
    // Counting pings rather than time keeps a background tab's slow timers from dropping a good link.
    this.heartbeat = setInterval(() => {
      if (unanswered++ >= MISSED_PINGS) return this.drop();
      if (this.send({ type: "ping" })) this.failures = 0;
    }, PING_MS);
    this.socket = socket;
  }

  /** Returns whether the message was sent. */
  send(message: object): boolean {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(message));
    return true;
  }

  close(): void {
    clearInterval(this.heartbeat);
    clearTimeout(this.retry);
    if (!this.socket) return;
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = undefined;
  }

  private drop(): void {
    this.close();
    const wait = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS);
    // The jitter spreads out the clients of a server that has restarted.
    this.retry = setTimeout(() => this.open(), wait * (0.75 + Math.random() / 4));
    this.listener.onDrop();
  }
}
