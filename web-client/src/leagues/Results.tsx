import { useState } from "preact/hooks";
import { useDates } from "../figures/formats";
import { Panel, Pending } from "../figures/layout";
import type { LeagueResult, LeagueResults, LeagueSettings, Voiding } from "../protocol";
import { useRoomText } from "../room/text";
import { ActionButton, ConfirmButton } from "../site/ActionButton";
import { query } from "../site/api";
import { classes } from "../site/classes";
import { Empty } from "../site/content";
import { TextField } from "../site/inputs";
import { gamePath, Link } from "../site/router";
import { Points, score } from "./figures";
import { CsvLink, Pager } from "./parts";
import { ReportButton } from "./ScoreSheet";
import { useLeagueText } from "./text";
import { UploadButton } from "./Upload";
import { type LeagueView, useLeagueData } from "./view";

/** The league's games, or one player's. */
export function Results({ view, player }: { view: LeagueView; player?: number }) {
  const { league } = view;
  const text = useLeagueText();
  const [page, setPage] = useState(0);
  const { value: results, error } = useLeagueData<LeagueResults>(view, `/results${query({ player, page })}`);
  const actions = player === undefined && (
    <div class="row-actions">
      {league.may_organise && !league.is_tournament && <UploadButton view={view} />}
      <CsvLink league={league} of="results" />
    </div>
  );
  return (
    <Panel title={text.results} actions={actions}>
      {!results && <Pending error={error} />}
      {results?.items.length === 0 && <Empty title={text.noGames} />}
      {results && results.items.length > 0 && (
        <ul class="league-results">
          {results.items.map((result) => (
            <Result key={result.number} view={view} result={result} player={player} />
          ))}
        </ul>
      )}
      <Pager page={page} more={results?.more ?? false} onTurn={setPage} />
    </Panel>
  );
}

function isInSeason(
  { starts_at: start, ends_at: end }: LeagueSettings,
  { round, played_at: time }: LeagueResult,
) {
  return round !== null || ((start ?? time) <= time && time < (end ?? Infinity));
}

function Result({ view, result, player }: { view: LeagueView; result: LeagueResult; player?: number }) {
  const text = useLeagueText();
  const { round } = useRoomText();
  const { day } = useDates();
  const title = text.game(result.number);
  return (
    <li class={classes("", { void: result.void !== null })} aria-label={title}>
      <header>
        <strong>{title}</strong>
        <span class="muted">
          {day(result.played_at)} · {result.round === null ? text[result.source] : round(result.round)}
        </span>
        {result.corrected && <span class="badge">{text.corrected}</span>}
        {!isInSeason(view.league.settings, result) && <span class="badge">{text.outOfSeason}</span>}
        {result.void !== null && <span class="badge warning">{text.voided}</span>}
      </header>
      <ol>
        {result.seats
          .toSorted((a, b) => a.rank - b.rank)
          .map((seat, index) => (
            <li key={index} class={classes("", { chosen: seat.player === player })}>
              <span class="muted">{seat.rank}</span>
              <bdi>{seat.name}</bdi>
              <span class="muted">{score(seat.score)}</span>
              <Points value={seat.points} />
            </li>
          ))}
      </ol>
      {result.void !== null && <p class="muted">{result.void}</p>}
      <div class="row-actions">
        {result.game && (
          <Link href={gamePath(result.game)} class="button small">
            {text.replay}
          </Link>
        )}
        {view.league.may_organise && <ReportButton view={view} result={result} />}
        {view.league.may_organise && <VoidButton view={view} result={result} />}
      </div>
    </li>
  );
}

function VoidButton({ view, result }: { view: LeagueView; result: LeagueResult }) {
  const text = useLeagueText();
  const [reason, setReason] = useState("");
  const path = `/results/${result.number}/void`;
  if (result.void !== null)
    return <ActionButton label={text.restore} action={() => view.send("DELETE", path)} />;
  return (
    <ConfirmButton
      label={text.void}
      title={text.game(result.number)}
      action={() => view.send("PUT", path, { reason } satisfies Voiding)}
    >
      <p>{text.voidIs}</p>
      <TextField label={text.reason} value={reason} longest={200} onChange={setReason} />
    </ConfirmButton>
  );
}
