import { useCallback, useState } from "preact/hooks";
import type { GameKind, Leaderboard, PlayerKind, RatingHistory } from "../protocol";
import { GameChoice } from "../room/GameChoice";
import { query, request } from "../site/api";
import { classes } from "../site/classes";
import { DataTable, Empty } from "../site/content";
import { Choice, ErrorLine } from "../site/fields";
import { useMe } from "../site/me";
import { Loading, Page } from "../site/Page";
import { PlayerName } from "../site/PlayerName";
import { useLoad } from "../site/requests";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import { RatingFigure } from "./figures";
import "./leaderboard.css";
import { useRatingText } from "./text";

const KINDS = ["everyone", "human", "bot", "ai"] as const;

interface Wanted {
  game: GameKind;
  kind: PlayerKind | "everyone";
  page: number;
}

export function LeaderboardPage() {
  const text = useRatingText();
  const title = useSiteText().leaderboard;
  const [{ game, kind, page }, setWanted] = useState<Wanted>({ game: "riichi", kind: "everyone", page: 0 });
  const path = `/leaderboard${query({ game, kind: kind === "everyone" ? null : kind, page })}`;
  const { value: ladder, error } = useLoad(useCallback(() => request<Leaderboard>("GET", path), [path]));
  const turn = (page: number) => {
    setWanted({ game, kind, page });
    scrollTo(0, 0);
  };

  return (
    <Page title={title} width="medium">
      <h1>{title}</h1>
      <div class="form-row">
        <GameChoice value={game} onChange={(game) => setWanted({ game, kind, page: 0 })} />
        <Choice
          label={text.players}
          value={kind}
          choices={KINDS}
          names={text}
          onChange={(kind) => setWanted({ game, kind, page: 0 })}
        />
      </div>
      <OwnRating game={game} />
      <section class="card">
        <ErrorLine error={error} />
        {ladder ? <Ladder ladder={ladder} /> : !error && <Loading />}
        {(page > 0 || ladder?.more) && (
          <div class="buttons">
            <button class="button" disabled={page === 0} onClick={() => turn(page - 1)}>
              {text.previous}
            </button>
            <button class="button" disabled={!ladder?.more} onClick={() => turn(page + 1)}>
              {text.next}
            </button>
          </div>
        )}
      </section>
    </Page>
  );
}

function OwnRating({ game }: { game: GameKind }) {
  const text = useRatingText();
  const me = useMe();
  const id = me?.id;
  const load = useCallback(
    async () => (id ? request<RatingHistory[]>("GET", `/players/${id}/ratings`) : []),
    [id],
  );
  const own = useLoad(load).value?.find((rating) => rating.game === game);
  if (!own) return null;
  return (
    <p class="own-rating">
      {text.yourRating} <RatingFigure {...own} />
      <span class="muted">{text.gamesPlayed(own.games)}</span>
      {me?.kind === "guest" && <Link href={signInPath("/sign-up")}>{text.signUpToPlace}</Link>}
    </p>
  );
}

function Ladder({ ladder }: { ladder: Leaderboard }) {
  const text = useRatingText();
  const title = useSiteText().leaderboard;
  const me = useMe();
  if (ladder.rows.length === 0) {
    return (
      <Empty title={text.nobody}>
        <p>{text.howToJoin}</p>
        <Link href="/" class="button">
          {text.toLobby}
        </Link>
      </Empty>
    );
  }
  return (
    <div class="ladder">
      <DataTable label={title}>
        <thead>
          <tr>
            <th>{text.place}</th>
            <th>{text.player}</th>
            <th class="number">{text.rating}</th>
            <th class="number">{text.games}</th>
          </tr>
        </thead>
        <tbody>
          {ladder.rows.map((row) => (
            <tr
              key={row.player}
              class={classes("", { you: row.player === String(me?.id), podium: (row.place ?? 4) < 4 })}
            >
              <td>{row.place ?? "–"}</td>
              <td>
                <PlayerName {...row} />
              </td>
              <td class="number">
                <RatingFigure {...row} /> <small class="muted">±{Math.round(2 * row.deviation)}</small>
              </td>
              <td class="number">{row.games.toLocaleString("en")}</td>
            </tr>
          ))}
        </tbody>
      </DataTable>
      <p class="muted">{text.explanation(ladder.games_to_place)}</p>
    </div>
  );
}
