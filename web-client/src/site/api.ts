import type { AiPlayer, Credentials, ErrorCode, Me, NewGuest, NewRoom, Problem, RoomInfo } from "../protocol";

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

async function request<T>(method: "GET" | "POST", path: string, body?: NewGuest | NewRoom): Promise<T> {
  const response = await fetch(`/api${path}`, {
    method,
    signal: AbortSignal.timeout(TIMEOUT_MS),
    ...(body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new ApiError(answer as Problem);
  return answer as T;
}

/** The visitor, or `null` for one who has not given a name. */
async function me(): Promise<Me | null> {
  try {
    return await request<Me>("GET", "/me");
  } catch (error) {
    if (hasCode(error, "unauthorized")) return null;
    throw error;
  }
}

export const api = {
  me,
  /** Becomes a guest called `name`, unless that is who the visitor is already. */
  async goBy(name: string): Promise<void> {
    if ((await me())?.name !== name) await request<Credentials>("POST", "/guests", { name });
  },
  players: () => request<AiPlayer[]>("GET", "/players"),
  createRoom: (room: NewRoom) => request<RoomInfo>("POST", "/rooms", room),
  room: (id: string) => request<RoomInfo>("GET", `/rooms/${id}`),
  start: (id: string) => request<RoomInfo>("POST", `/rooms/${id}/start`),
  rematch: (id: string) => request<RoomInfo>("POST", `/rooms/${id}/rematch`),
  recordUrl: (id: string, format: "mjai" | "tenhou") => `/api/games/${id}/record?format=${format}`,
  socketUrl: (id: string) => `${location.origin.replace(/^http/, "ws")}/ws/rooms/${id}?client=web`,
};
