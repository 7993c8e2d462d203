import type { LeagueView } from "../leagues/view";
import type { Tournament } from "../protocol";
import { request } from "../site/api";

/** A tournament as its page last heard of it, beside its league. */
export interface TournamentView {
  tournament: Tournament;
  mayOrganise: boolean;
  /** Changes the tournament, and then shows the change. */
  send: (method: "POST" | "PUT" | "DELETE", rest: string, body?: object) => Promise<void>;
}

export function tournamentView({ league, reload }: LeagueView, tournament: Tournament): TournamentView {
  return {
    tournament,
    mayOrganise: league.may_organise && tournament.status !== "finished",
    send: (method, rest, body) => request(method, `/tournaments/${league.id}${rest}`, body).then(reload),
  };
}
