import { useCallback } from "preact/hooks";
import { Panel } from "../figures/layout";
import type { BotInfo, Entry } from "../protocol";
import { ActionButton, ConfirmButton } from "../site/ActionButton";
import { request, socketUrl } from "../site/api";
import { Empty } from "../site/content";
import { CopyLink } from "../site/CopyLink";
import { useMe } from "../site/me";
import { PlayerName } from "../site/PlayerName";
import { useLoad } from "../site/requests";
import { Link, signInPath } from "../site/router";
import { useStatusNames, useTournamentText } from "./text";
import type { TournamentView } from "./view";

export function Entries({ view }: { view: TournamentView }) {
  const { id, entries, format, status, round } = view.tournament;
  const text = useTournamentText();
  const statuses = useStatusNames();
  const me = useMe();
  const owner = format.entrants === "people" ? undefined : me?.id;
  const bots =
    useLoad(useCallback(async () => (owner ? request<BotInfo[]>("GET", "/bots") : []), [owner])).value ?? [];
  const own = [...(me && format.entrants !== "bots" ? [me] : []), ...bots];
  const isOwn = (entry: Entry) => own.some(({ id }) => id === entry.account);
  const facts = [
    text.plan(format.rounds, format.has_final),
    text[format.seating],
    format.time_limit_seconds !== null && text.minutesEach(Math.ceil(format.time_limit_seconds / 60)),
    text[format.entrants],
  ];

  return (
    <Panel title={text.entries} actions={round === 0 && <span class="badge rated">{statuses[status]}</span>}>
      <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
      <div class="row-actions">
        {me === null && (
          <Link href={signInPath("/sign-in")} class="button primary">
            {text.enter}
          </Link>
        )}
        {own
          .filter(({ id }) => entries.every((entry) => entry.account !== id))
          .map(({ id, name }) => (
            <ActionButton
              key={id}
              label={id === me?.id ? text.enter : text.enterBot(name)}
              look={id === me?.id ? "primary" : ""}
              action={() => view.send("PUT", `/entries/${id}`, { checked_in: status === "check_in" })}
            />
          ))}
      </div>
      {entries.length === 0 ? (
        <Empty title={text.noEntries} />
      ) : (
        <div>
          {status !== "entry" && (
            <p>{text.checkedInOf(entries.filter((entry) => entry.checked_in).length, entries.length)}</p>
          )}
          <ul class="league-rows">
            {entries
              .toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)))
              .map((entry) => (
                <Entrant key={entry.account} view={view} entry={entry} isOwn={isOwn(entry)} />
              ))}
          </ul>
        </div>
      )}
      {format.entrants !== "people" && (
        <CopyLink label={text.botAddress} url={socketUrl(`/tournaments/${id}`)} />
      )}
    </Panel>
  );
}

function Entrant({ view, entry, isOwn }: { view: TournamentView; entry: Entry; isOwn: boolean }) {
  const text = useTournamentText();
  const path = `/entries/${entry.account}`;
  const mayCheckIn = view.mayOrganise || (isOwn && view.tournament.status === "check_in");
  return (
    <li>
      <PlayerName name={entry.name} kind={entry.kind} />
      {entry.checked_in && <span class="badge rated">{text.checkedIn}</span>}
      {!entry.checked_in && mayCheckIn && (
        <ActionButton
          label={text.checkIn}
          look={isOwn ? "small primary" : "small"}
          action={() => view.send("PUT", path, { checked_in: true })}
        />
      )}
      {(view.mayOrganise || isOwn) && (
        <ConfirmButton label={text.withdraw} title={entry.name} action={() => view.send("DELETE", path)}>
          <p>{text.withdrawalIs}</p>
        </ConfirmButton>
      )}
    </li>
  );
}
