import type {
  AiPlayer,
  Credentials,
  ErrorCode,
  GameKind,
  Me,
  NewRoom,
  Problem,
  RoomInfo,
  Site,
} from "../protocol";
import { site } from "./about";
import { Store } from "./store";

export class ApiError extends Error {
  readonly code: ErrorCode;

  constructor(problem: Problem) {
    super(problem.message);
    this.code = problem.code;
  }
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof ApiError && error.code === code;
}

const TIMEOUT_MS = 15_000;
/** For whatever may wait in the queue for reviews, behind live play. */
export const REVIEW_TIMEOUT_MS = 90_000;

/** Who the server last said that the visitor is. Components read it with `useMe`. */
export const visitor = new Store<Me | null | undefined>(undefined);

type Method = "GET" | "POST" | "PUT" | "DELETE";

/** Calls `/api{path}`. A form or a file is sent as it is, and any other body as JSON. A refusal is an `ApiError`. */
export async function request<T = void>(
  method: Method,
  path: string,
  body?: object,
  limit: number | AbortSignal = TIMEOUT_MS,
): Promise<T> {
  const json = (value: object) => ({
    headers: { "content-type": "application/json" },
    body: JSON.stringify(value),
  });
  const response = await fetch(`/api${path}`, {
    method,
    signal: typeof limit === "number" ? AbortSignal.timeout(limit) : limit,
    ...(body && (body instanceof FormData || body instanceof Blob ? { body } : json(body))),
  });
  const answer: unknown = response.status === 204 ? undefined : await response.json();
  if (response.ok) return answer as T;
  // The session may have ended elsewhere.
  if (response.status === 401 && path !== "/me") me().catch(() => {});
  throw new ApiError(answer as Problem);
}

/** `?a=1&b=2`, without the fields that are empty. */
export function query(fields: Record<string, string | number | boolean | null | undefined>): string {
  const given = Object.entries(fields).filter(([, value]) => (value ?? "") !== "");
  return given.length ? `?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}` : "";
}

/** The address of `/ws{path}`. */
export function socketUrl(path: string): string {
  return `${location.origin.replace(/^http/, "ws")}/ws${path}`;
}

let lookUps = 0;

/** The visitor, or `null` for one who has not given a name. */
async function me(): Promise<Me | null> {
  const lookUp = ++lookUps;
  const found = await request<Me>("GET", "/me").catch((error: unknown) => {
    if (hasCode(error, "unauthorized")) return null;
    throw error;
  });
  // A slow answer from before a sign-in must not undo it.
  if (lookUp === lookUps && JSON.stringify(found) !== JSON.stringify(visitor.value)) visitor.set(found);
  return found;
}

export const api = {
  me,
  site: () => request<Site>("GET", "/site").then((about) => site.set(about)),
  /** Becomes a guest called `name`, unless that is who the visitor is already, or they are a member. */
  async goBy(name: string): Promise<void> {
    const current = await me();
    if (current?.name === name || current?.kind === "member") return;
    await request<Credentials>("POST", "/guests", { name });
    await me();
  },
  players: (game: GameKind = "riichi") => request<AiPlayer[]>("GET", `/players?game=${game}`),
  createRoom: (room: NewRoom) => request<RoomInfo>("POST", "/rooms", room),
  room: (id: string) => request<RoomInfo>("GET", `/rooms/${id}`),
  start: (id: string) => request<RoomInfo>("POST", `/rooms/${id}/start`),
  rematch: (id: string) => request<RoomInfo>("POST", `/rooms/${id}/rematch`),
  recordUrl: (id: string, format: "mjai" | "tenhou" | "psq") => `/api/games/${id}/record?format=${format}`,
};
