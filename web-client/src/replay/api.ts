import type { Problem, ReplayInfo } from "../protocol";
import { api, ApiError, request } from "../site/api";

export interface StoredGame {
  info: ReplayInfo;
  /** The game's own events, with nothing masked. */
  events: unknown[];
}

async function record(id: string): Promise<string> {
  const response = await fetch(api.recordUrl(encodeURIComponent(id), "mjai"));
  if (!response.ok) throw new ApiError((await response.json()) as Problem);
  return response.text();
}

export async function loadGame(id: string): Promise<StoredGame> {
  const [info, lines] = await Promise.all([
    request<ReplayInfo>("GET", `/games/${encodeURIComponent(id)}`),
    record(id),
  ]);
  const parse = (line: string): unknown => JSON.parse(line);
  return { info, events: lines.trimEnd().split("\n").map(parse) };
}
