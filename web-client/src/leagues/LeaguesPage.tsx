import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Columns, Panel, Pending } from "../figures/layout";
import { useFigureText } from "../figures/text";
import type { League, Leagues, LeagueSummary, Tournament, Tournaments } from "../protocol";
import { useGameNames } from "../room/summary";
import { request } from "../site/api";
import { Empty } from "../site/content";
import { useMe } from "../site/me";
import { Page } from "../site/Page";
import { useResource } from "../site/requests";
import { leaguePath, Link, navigate, signInPath, tournamentPath } from "../site/router";
import { DEFAULT_FORMAT, FormatFields } from "../tournaments/FormatFields";
import { useStatusNames } from "../tournaments/text";
import "./leagues.css";
import { DEFAULT_SETTINGS, SettingsForm } from "./SettingsForm";
import { useLeagueText } from "./text";
import { useTab } from "./view";

export function LeaguesPage() {
  const text = useLeagueText();
  const tab = useTab();
  const me = useMe();
  if (me?.kind === "member" && tab === "new-league") return <NewLeague />;
  if (me?.kind === "member" && tab === "new-tournament") return <NewTournament />;
  const start = (href: string, label: string) =>
    me?.kind === "member" && (
      <a href={href} class="button small">
        {label}
      </a>
    );
  return (
    <Page title={text.leagues} width="wide">
      <h1>{text.leagues}</h1>
      {me !== undefined && me?.kind !== "member" && (
        <p>
          <Link href={signInPath("/sign-in")}>{text.membersFound}</Link>
        </p>
      )}
      <Columns>
        <Panel title={text.leagues} actions={start("#new-league", text.foundLeague)}>
          <LeagueList />
        </Panel>
        <Panel title={text.tournaments} actions={start("#new-tournament", text.holdTournament)}>
          <TournamentList />
        </Panel>
      </Columns>
    </Page>
  );
}

function LeagueList() {
  const text = useLeagueText();
  const { value, error } = useResource<Leagues>("/leagues");
  if (!value) return <Pending error={error} />;
  if (value.items.length === 0) return <Empty title={text.noLeagues}>{text.leaguesAre}</Empty>;
  return (
    <ul class="league-rows">
      {value.items.map((league) => (
        <Listing key={league.id} league={league} href={leaguePath(league.id)} />
      ))}
    </ul>
  );
}

function TournamentList() {
  const text = useLeagueText();
  const statuses = useStatusNames();
  const { value, error } = useResource<Tournaments>("/tournaments");
  if (!value) return <Pending error={error} />;
  if (value.items.length === 0) return <Empty title={text.noTournaments}>{text.tournamentsAre}</Empty>;
  return (
    <ul class="league-rows">
      {value.items.map((tournament) => (
        <Listing key={tournament.id} league={tournament} href={tournamentPath(tournament.id)}>
          <span class="badge">{statuses[tournament.status]}</span>
        </Listing>
      ))}
    </ul>
  );
}

function Listing({
  league,
  href,
  children,
}: {
  league: LeagueSummary;
  href: string;
  children?: ComponentChildren;
}) {
  const text = useLeagueText();
  const facts = [useGameNames()[league.game], useFigureText().gameCount(league.games)];
  return (
    <li>
      <Link href={href} class="listing">
        <bdi>{league.name}</bdi>
        <span class="muted">
          {[...facts, ...(league.members_only ? [text.membersOnly] : [])].join(" · ")}
        </span>
      </Link>
      {children}
      {league.role && <span class="badge rated">{text[league.role]}</span>}
    </li>
  );
}

function NewLeague() {
  const { foundLeague } = useLeagueText();
  return (
    <Page title={foundLeague} width="medium">
      <h1>{foundLeague}</h1>
      <SettingsForm
        initial={DEFAULT_SETTINGS}
        action={foundLeague}
        onSubmit={async (settings) =>
          navigate(leaguePath((await request<League>("POST", "/leagues", settings)).id))
        }
      />
    </Page>
  );
}

function NewTournament() {
  const { holdTournament } = useLeagueText();
  const [format, setFormat] = useState(DEFAULT_FORMAT);
  return (
    <Page title={holdTournament} width="medium">
      <h1>{holdTournament}</h1>
      <SettingsForm
        initial={DEFAULT_SETTINGS}
        action={holdTournament}
        formatFields={<FormatFields format={format} onChange={setFormat} />}
        onSubmit={async (league) =>
          navigate(tournamentPath((await request<Tournament>("POST", "/tournaments", { league, format })).id))
        }
      />
    </Page>
  );
}
