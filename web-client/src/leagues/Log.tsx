import { useState } from "preact/hooks";
import { useDates } from "../figures/formats";
import { Panel, Pending } from "../figures/layout";
import type { League, LeagueLog, LeagueLogEntry, SeatScore } from "../protocol";
import { score } from "./figures";
import { Pager } from "./parts";
import { useActionText, useLeagueText } from "./text";
import { type LeagueView, playerOf, useLeagueData } from "./view";

export function Log({ view }: { view: LeagueView }) {
  const text = useLeagueText();
  const words = useActionText();
  const { moment } = useDates();
  const [page, setPage] = useState(0);
  const { value: log, error } = useLeagueData<LeagueLog>(view, `/log?page=${page}`);
  return (
    <Panel title={text.log}>
      {!log && <Pending error={error} />}
      <ul class="league-rows league-log">
        {log?.items.map((entry, index) => {
          const [deed, ...details] = describe(entry, view.league, words);
          return (
            <li key={index}>
              <div>
                <strong>{playerOf(view.league, entry.by)?.name ?? words.server}</strong> {deed}
                {details.map((detail) => (
                  <p key={detail} class="muted">
                    {detail}
                  </p>
                ))}
              </div>
              <span class="muted">{moment(entry.done_at)}</span>
            </li>
          );
        })}
      </ul>
      <Pager page={page} more={log?.more ?? false} onTurn={setPage} />
    </Panel>
  );
}

/** What was done, and then any lines of detail. */
function describe(
  { by, action }: LeagueLogEntry,
  league: League,
  words: ReturnType<typeof useActionText>,
): string[] {
  const name = (player: number | null) => playerOf(league, player)?.name ?? "AI";
  const scores = (seats: SeatScore[]) =>
    seats.map((seat) => `${name(seat.player)} ${score(seat.score)}`).join(" · ");
  switch (action.kind) {
    case "founded":
    case "changed_settings":
    case "renewed_invitation":
    case "joined":
      return [words[action.kind]];
    case "set_role":
      return [
        !action.role && action.player === by
          ? words.left
          : words[action.role ?? "removed"](name(action.player)),
      ];
    case "linked":
      return [
        action.to === null
          ? words.unlinked(name(action.player))
          : words.linked(name(action.player), name(action.to)),
      ];
    case "imported":
      return [words.imported(action.games)];
    case "reported":
      return [words.reported(action.number), scores(action.seats)];
    case "corrected":
      return [
        words.corrected(action.number),
        action.reason,
        `${words.before}: ${scores(action.before)}`,
        `${words.after}: ${scores(action.after)}`,
      ];
    case "voided":
      return [words.voided(action.number), action.reason];
    case "restored":
      return [words.restored(action.number)];
    case "penalised":
      return [words.penalised(name(action.player), action.points), action.reason];
    case "lifted_penalty":
      return [words.lifted_penalty(name(action.player), action.points)];
    case "set_status":
      return [words.statuses[action.status]];
    case "replaced":
      return [words.replaced(name(action.player), name(action.substitute))];
  }
}
