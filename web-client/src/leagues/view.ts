import { useCallback, useEffect, useState } from "preact/hooks";
import type { League, LeaguePlayer } from "../protocol";
import { request } from "../site/api";
import { useLoad } from "../site/requests";

/** A league as its page last heard of it. Each time that it is asked for again, this is a new object. */
export interface LeagueView {
  league: League;
  /** Of `/api/leagues/{id}{rest}`, with the invitation by which the visitor came. */
  get: <T>(rest: string) => Promise<T>;
  /** Changes the league, and then shows the change. */
  send: <T>(method: "POST" | "PUT" | "DELETE", rest: string, body?: object, limitMs?: number) => Promise<T>;
  reload: () => void;
}

export const invitationInUrl = (): string | null => new URLSearchParams(location.search).get("invitation");

export function getFromLeague<T>(id: string, rest: string): Promise<T> {
  const invitation = invitationInUrl();
  const query = invitation
    ? `${rest.includes("?") ? "&" : "?"}invitation=${encodeURIComponent(invitation)}`
    : "";
  return request<T>("GET", `/leagues/${encodeURIComponent(id)}${rest}${query}`);
}

export function viewOf(league: League, reload: () => void): LeagueView {
  return {
    league,
    reload,
    get: (rest) => getFromLeague(league.id, rest),
    async send<T>(...[method, rest, body, limitMs]: Parameters<LeagueView["send"]>) {
      const answer = await request<T>(method, `/leagues/${league.id}${rest}`, body, limitMs);
      reload();
      return answer;
    },
  };
}

/** A part of the league, kept as fresh as the view. */
export function useLeagueData<T>(view: LeagueView, rest: string): { value?: T; error?: unknown } {
  return useLoad(useCallback(() => view.get<T>(rest), [view, rest]));
}

export function playerOf({ players }: League, id: number | null): LeaguePlayer | undefined {
  return players.find((player) => player.id === id);
}

/** The part of the address after `#`, which names the tab. */
export function useTab(): string {
  const [, show] = useState(location.hash);
  useEffect(() => {
    const follow = () => show(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return location.hash.slice(1);
}
