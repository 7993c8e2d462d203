import type { ComponentChildren, ComponentType } from "preact";
import { useCallback, useEffect, useMemo, useRef, useState } from "preact/hooks";
import { useDates } from "../figures/formats";
import type { Joining, League } from "../protocol";
import { useTableSummary } from "../room/summary";
import { RuleChanges } from "../rules/RuleChanges";
import { useSite } from "../site/about";
import { api, hasCode } from "../site/api";
import { ErrorLine, NameField } from "../site/fields";
import { useMe } from "../site/me";
import { Loading, Message, Page } from "../site/Page";
import { useLoad, useSubmission } from "../site/requests";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import "./leagues.css";
import { Log } from "./Log";
import { Players } from "./Players";
import { PlayerSeason } from "./PlayerSeason";
import { Results } from "./Results";
import { useLeagueText } from "./text";
import { getFromLeague, invitationInUrl, type LeagueView, useTab, viewOf } from "./view";

/** Keeps a league fresh for its page, or says why there is none. */
export function LoadLeague(props: {
  id: string;
  refreshMs: number;
  Content: ComponentType<{ view: LeagueView }>;
}) {
  const { id, refreshMs, Content } = props;
  const text = { ...useSiteText(), ...useLeagueText() };
  const me = useMe();
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((round) => round + 1), []);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- Changing `round` triggers a reload.
  const loaded = useLoad(useCallback(() => getFromLeague<League>(id, ""), [id, round]));
  useEffect(() => {
    const timer = setInterval(() => document.hidden || reload(), refreshMs);
    return () => clearInterval(timer);
  }, [loaded, reload, refreshMs]);

  // A refresh that fails must not take a half-typed form away.
  const latest = useRef<League>();
  const league = (latest.current = loaded.value ?? latest.current);
  const view = useMemo(() => league && viewOf(league, reload), [league, reload]);
  if (hasCode(loaded.error, "not_found")) {
    return (
      <Message title={text.noSuchLeague}>
        <p>{text.whyNoLeague}</p>
        {me?.kind !== "member" && (
          <Link href={signInPath("/sign-in")} class="button primary">
            {text.signIn}
          </Link>
        )}
      </Message>
    );
  }
  if (view) return <Content view={view} />;
  if (!loaded.error) return <Loading />;
  return (
    <Message title={text.noSuchLeague}>
      <ErrorLine error={loaded.error} />
    </Message>
  );
}

interface Props {
  view: LeagueView;
  /** Beside the title. */
  actions?: ComponentChildren;
  /** The first tab. */
  overview: { title: string; content: ComponentChildren };
  settings: ComponentChildren;
}

/** What the pages of a league and of a tournament share. */
export function LeagueFrame({ view, actions, overview, settings }: Props) {
  const { league } = view;
  const text = useLeagueText();
  const tabs = new Map([
    ["overview", overview],
    ["results", { title: text.results, content: <Results view={view} /> }],
    ["players", { title: text.players, content: <Players view={view} /> }],
    ["log", { title: text.log, content: <Log view={view} /> }],
  ]);
  if (league.may_organise) tabs.set("settings", { title: text.settings, content: settings });
  const wanted = useTab();
  const player = /^player-(\d+)$/.exec(wanted)?.[1];
  const tab = tabs.get(wanted) ?? overview;

  return (
    <Page title={league.settings.name} width="wide">
      <div class="heading">
        <h1>{league.settings.name}</h1>
        {actions && <div class="row-actions">{actions}</div>}
      </div>
      <About league={league} />
      <Invited view={view} />
      <nav class="tabs league-tabs" aria-label={league.settings.name}>
        {[...tabs].map(([key, each]) => (
          <a key={key} href={`#${key}`} aria-current={each === tab && !player ? "page" : undefined}>
            {each.title}
          </a>
        ))}
      </nav>
      {player ? <PlayerSeason key={player} view={view} player={Number(player)} /> : tab.content}
    </Page>
  );
}

function About({ league: { settings } }: { league: League }) {
  const text = useLeagueText();
  const { day } = useDates();
  const { starts_at: start, ends_at: end, table } = settings;
  const facts = [
    useTableSummary()(table),
    start !== null && text.from(day(start)),
    end !== null && text.until(day(end - 1)),
    settings.members_only && text.membersOnly,
  ];
  return (
    <div class="league-about">
      <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
      {settings.description && <p class="description">{settings.description}</p>}
      <RuleChanges game={table.game} preset={table.rules} houseRules={table.house_rules} />
    </div>
  );
}

function Invited({ view }: { view: LeagueView }) {
  const text = { ...useSiteText(), ...useLeagueText() };
  const me = useMe();
  const site = useSite();
  const [name, setName] = useState("");
  const { busy, error, submit } = useSubmission();
  const invitation = invitationInUrl();
  if (!invitation || view.league.role || me === undefined) return null;
  const mayJoin = me !== null || !site.no_guests;
  const join = (event: Event) => {
    event.preventDefault();
    submit(async () => {
      if (!me) await api.goBy(name.trim());
      await view.send("POST", "/members", { invitation } satisfies Joining);
    });
  };
  return (
    <form class="card" onSubmit={join}>
      <h2>{text.invitedTo}</h2>
      <div class="form-row">
        {!me && mayJoin && <NameField name={name} onChange={setName} />}
        {mayJoin && (
          <button class="button primary" disabled={busy}>
            {text.join}
          </button>
        )}
        {me?.kind !== "member" && (
          <Link href={signInPath("/sign-in")} class="button">
            {text.signIn}
          </Link>
        )}
      </div>
      <ErrorLine error={error} />
    </form>
  );
}
