import { useState } from "preact/hooks";
import { Panel } from "../figures/layout";
import { score } from "../leagues/figures";
import { useLeagueText } from "../leagues/text";
import type { Replacement, TournamentSeat, TournamentTable } from "../protocol";
import { useRoomText } from "../room/text";
import { ConfirmButton } from "../site/ActionButton";
import { classes } from "../site/classes";
import { SelectField } from "../site/inputs";
import { useMe } from "../site/me";
import { PlayerName } from "../site/PlayerName";
import { gamePath, Link, roomPath, watchPath } from "../site/router";
import { Countdown } from "./Countdown";
import { useStatusNames, useTournamentText } from "./text";
import type { TournamentView } from "./view";

/** The tables of the latest round. */
export function Round({ view }: { view: TournamentView }) {
  const { tournament } = view;
  const { status, time_left_ms: timeLeft, break_left_ms: breakLeft } = tournament;
  const text = { ...useRoomText(), ...useTournamentText() };
  const statuses = useStatusNames();
  const clock = { source: tournament, stopped: status === "paused" };
  const notes = (
    <div class="named">
      {timeLeft !== null && (
        <Countdown {...clock} leftMs={timeLeft} running={text.timeLeft} over={text.lastHand} />
      )}
      {breakLeft !== null && (
        <Countdown {...clock} leftMs={breakLeft} running={text.nextRoundIn} over={text.nextRoundIn("0:00")} />
      )}
      <span class={classes("badge", { warning: status === "paused" })}>{statuses[status]}</span>
    </div>
  );
  return (
    <Panel
      title={tournament.is_final ? text.final : text.roundOf(tournament.round, tournament.format.rounds)}
      actions={notes}
    >
      <ul class="league-results">
        {tournament.tables.map((table, index) => (
          <Table key={table.room} view={view} table={table} title={text.table(index + 1)} />
        ))}
      </ul>
    </Panel>
  );
}

function Table({ view, table, title }: { view: TournamentView; table: TournamentTable; title: string }) {
  const text = useTournamentText();
  const { winds, sides, replay } = useLeagueText();
  const { watch } = useRoomText();
  const me = useMe();
  const isMine = table.seats.some((seat) => seat.account === me?.id);
  const own = isMine && { href: roomPath(table.room), label: text.toTable, look: "primary" };
  const link = {
    waiting: own,
    playing: own || { href: watchPath(table.room), label: watch, look: "" },
    finished: { href: gamePath(table.room), label: replay, look: "" },
    abandoned: null,
  }[table.status];
  return (
    <li class={classes("round-table", { mine: isMine })} aria-label={title}>
      <header>
        <strong>{title}</strong>
        <span class="muted">{text.tableStatuses[table.status]}</span>
      </header>
      <ul>
        {table.seats.map((seat, wind) => (
          <li key={wind}>
            <span class="muted">{(table.seats.length > sides.length ? winds : sides)[wind]}</span>
            <PlayerName name={seat.name} kind={seat.kind} />
            {seat.absent && <span class="badge warning">{text.absent}</span>}
            {seat.absent && view.mayOrganise && <ReplaceButton view={view} seat={seat} />}
            {seat.score !== null && <span class="final-score">{score(seat.score)}</span>}
          </li>
        ))}
      </ul>
      {link && (
        <Link href={link.href} class={`button small ${link.look}`}>
          {link.label}
        </Link>
      )}
    </li>
  );
}

function ReplaceButton({ view: { tournament, send }, seat }: { view: TournamentView; seat: TournamentSeat }) {
  const text = useTournamentText();
  const [chosen, setChosen] = useState("");
  const seated = new Set(tournament.tables.flatMap(({ seats }) => seats.map(({ account }) => account)));
  const replacement: Replacement = { absent: seat.account ?? 0, substitute: chosen ? Number(chosen) : null };
  return (
    <ConfirmButton
      label={text.replace}
      title={seat.name}
      harmless
      action={() => send("POST", "/replacements", replacement)}
    >
      <SelectField label={text.substitute} value={chosen} onChange={setChosen}>
        <option value="">AI</option>
        {tournament.entries
          .filter(({ account }) => !seated.has(account))
          .map(({ account, name }) => (
            <option key={account} value={account}>
              {name}
            </option>
          ))}
      </SelectField>
      <p class="muted">{text.replacementIs}</p>
    </ConfirmButton>
  );
}
