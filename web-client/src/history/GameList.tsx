import type { ComponentChildren } from "preact";
import { useCallback, useState } from "preact/hooks";
import type { GameKind, History, PastGame } from "../protocol";
import { RatingMove } from "../ratings/figures";
import { useResultText } from "../riichi/results/text";
import { points } from "../riichi/terms";
import { TableBadge } from "../room/Seats";
import { useGameNames, useOptionNames } from "../room/summary";
import { query, request } from "../site/api";
import { classes } from "../site/classes";
import { Empty } from "../site/content";
import { ErrorLine } from "../site/fields";
import { Loading } from "../site/Page";
import { PlayerName } from "../site/PlayerName";
import { useLoad, useSubmission } from "../site/requests";
import { gamePath, Link } from "../site/router";
import { useSettings } from "../site/settings";
import "./history.css";
import { useHistoryText } from "./text";

interface Props {
  /** An account's id, `ai:SPEC` or `name:NAME`. */
  player: number | string;
  game?: GameKind;
  /** Games to a page. */
  limit?: number;
  empty?: ComponentChildren;
}

/** A player's finished games, newest first, each a link to its replay. It goes in a card. */
export function GameList(props: Props) {
  return <Pages key={`${props.player} ${props.game}`} {...props} />;
}

function Pages({ player, game, limit, empty }: Props) {
  const text = useHistoryText();
  const fetchPage = useCallback(
    (before?: string) => request<History>("GET", `/games${query({ player, game, limit, before })}`),
    [player, game, limit],
  );
  const first = useLoad(fetchPage);
  const [later, setLater] = useState<History[]>([]);
  const { busy, error, submit } = useSubmission();
  if (!first.value) return first.error ? <ErrorLine error={first.error} /> : <Loading />;

  const games = [first.value, ...later].flatMap((page) => page.games);
  const { next } = later.at(-1) ?? first.value;
  if (games.length === 0) return <>{empty ?? <Empty title={text.noGames} />}</>;
  return (
    <>
      <ol class="game-list">
        {games.map((game) => (
          <GameRow key={game.id} game={game} />
        ))}
      </ol>
      <ErrorLine error={error} />
      {next && (
        <button
          class="button"
          aria-disabled={busy}
          onClick={() => busy || submit(async () => setLater([...later, await fetchPage(next)]))}
        >
          {text.older}
        </button>
      )}
    </>
  );
}

function GameRow({ game }: { game: PastGame }) {
  const text = useHistoryText();
  const { rank: place } = useResultText();
  const games = useGameNames();
  const lengths = useOptionNames();
  const { language } = useSettings();
  const own = game.seats[game.seat];
  const ranked = [...game.seats].sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  const duel = ranked.length === 2;
  const drawn = duel && ranked.every((seat) => seat.rank === own?.rank);
  const won = own?.rank === 1 && !drawn;
  const date = new Date(game.at);
  return (
    <li>
      <Link href={gamePath(game.id)}>
        <b class={classes("game-place", { won })}>
          {!own?.rank ? "–" : !duel ? place(own.rank) : drawn ? text.drawn : won ? text.won : text.lost}
        </b>
        <div class="game-title">
          <span>{game.length ? lengths[game.length] : games[game.game]}</span>
          <TableBadge table={game} />
          {game.imported && <span class="badge">{text.imported}</span>}
          <time class="muted" dateTime={date.toISOString()}>
            {date.toLocaleString(language, { dateStyle: "medium", timeStyle: "short" })}
          </time>
          {game.rating && <RatingMove change={game.rating} />}
        </div>
        <div class="game-seats">
          {ranked.map((seat, index) => (
            <span key={index} class={classes("", { own: seat === own })}>
              <PlayerName name={seat.name} kind={seat.kind} />
              {!duel && seat.score !== null && <span>{points(seat.score)}</span>}
            </span>
          ))}
        </div>
      </Link>
    </li>
  );
}
