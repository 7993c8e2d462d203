import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { Pending } from "../figures/layout";
import { LeagueFrame, LoadLeague } from "../leagues/LeagueFrame";
import { Settings } from "../leagues/Settings";
import { Standings } from "../leagues/Standings";
import type { LeagueView } from "../leagues/view";
import type { Tournament, TournamentStatus } from "../protocol";
import { ActionButton, ConfirmButton } from "../site/ActionButton";
import { request } from "../site/api";
import { useMe } from "../site/me";
import { useLoad } from "../site/requests";
import { followTournament } from "./call";
import { Entries } from "./Entries";
import { FormatFields } from "./FormatFields";
import { Round } from "./Round";
import { useTournamentText } from "./text";
import "./tournaments.css";
import { type TournamentView, tournamentView } from "./view";

export function TournamentPage({ id }: { id: string }) {
  return <LoadLeague id={id} refreshMs={2_000} Content={Live} />;
}

function Live({ view: league }: { view: LeagueView }) {
  const text = useTournamentText();
  const me = useMe();
  const { id } = league.league;
  const { value, error } = useLoad(
    useCallback(
      () => request<Tournament>("GET", `/tournaments/${league.league.id}${location.search}`),
      [league],
    ),
  );
  const latest = useRef<Tournament>();
  const tournament = (latest.current = value ?? latest.current);
  const isPlaying =
    tournament?.status !== "finished" &&
    tournament?.entries.some((entry) => entry.account === me?.id && entry.checked_in);
  useEffect(() => {
    if (isPlaying) followTournament(id);
  }, [isPlaying, id]);

  if (!tournament) return <Pending error={error} />;
  const view = tournamentView(league, tournament);
  const content = (
    <>
      {isPlaying && <p class="success">{text.stayHere}</p>}
      {tournament.status === "finished" && <Standings view={league} />}
      {tournament.round > 0 && <Round view={view} />}
      {tournament.round > 0 && tournament.status !== "finished" && <Standings view={league} />}
      {tournament.status !== "finished" && <Entries view={view} />}
    </>
  );
  return (
    <LeagueFrame
      view={league}
      actions={view.mayOrganise && <Controls view={view} />}
      overview={{ title: text.live, content }}
      settings={<TournamentSettings league={league} view={view} />}
    />
  );
}

function Controls({ view: { tournament, send } }: { view: TournamentView }) {
  const text = useTournamentText();
  const { status } = tournament;
  const to = (status: TournamentStatus) => () => send("PUT", "/status", { status });
  if (status === "entry")
    return <ActionButton label={text.openCheckIn} look="primary" action={to("check_in")} />;
  if (status === "check_in") {
    return (
      <ConfirmButton label={text.start} look="primary" harmless action={to("running")}>
        <p>{text.startIs(tournament.entries.filter((entry) => entry.checked_in).length)}</p>
      </ConfirmButton>
    );
  }
  return (
    <>
      {status === "paused" ? (
        <ActionButton label={text.resume} look="primary" action={to("running")} />
      ) : (
        <ActionButton label={text.pause} look="" action={to("paused")} />
      )}
      {status === "running" && !!tournament.break_left_ms && (
        <ActionButton label={text.skipBreak} look="primary" action={() => send("DELETE", "/break")} />
      )}
      <ConfirmButton label={text.finish} look="warning" action={to("finished")}>
        <p>{text.finishIs}</p>
      </ConfirmButton>
    </>
  );
}

function TournamentSettings({ league, view }: { league: LeagueView; view: TournamentView }) {
  const [format, setFormat] = useState(view.tournament.format);
  const isChanged = JSON.stringify(format) !== JSON.stringify(view.tournament.format);
  const fields = <FormatFields format={format} onChange={setFormat} />;
  return (
    <Settings
      view={league}
      format={{ fields, save: async () => isChanged && view.send("PUT", "/format", format) }}
    />
  );
}
