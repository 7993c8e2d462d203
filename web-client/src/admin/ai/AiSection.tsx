import { useState } from "preact/hooks";
import { Columns } from "../../figures/layout";
import { useFigureText } from "../../figures/text";
import type { AiStats, GameKind } from "../../protocol";
import { GameChoice } from "../../room/GameChoice";
import { Empty } from "../../site/content";
import { NoMatch, LoadingOrError } from "../dashboard/controls";
import { Filters, useFilterQuery } from "../dashboard/Filters";
import { useAdminData } from "../dashboard/useAdminData";
import { Alpha } from "./Alpha";
import { HeadToHead } from "./HeadToHead";
import { RankTrend, Results, Thinking } from "./Results";
import { useAiText } from "./text";

export function AiSection() {
  const text = { ...useFigureText(), ...useAiText() };
  const [game, setGame] = useState<GameKind>("riichi");
  const filter = useFilterQuery({ game });
  const { value: stats, error } = useAdminData<AiStats>(`/stats${filter}`, (stats) => stats.waiting > 0);
  const csv = (table: string) => `/stats/csv${filter}&table=${table}`;
  return (
    <>
      <Filters>
        <GameChoice value={game} onChange={setGame} />
      </Filters>
      {!stats ? (
        <LoadingOrError error={error} />
      ) : stats.players.length === 0 ? (
        <section class="card">
          {stats.games_played.includes(stats.game) ? (
            <NoMatch />
          ) : (
            <Empty title={text.none}>{text.noneWhy}</Empty>
          )}
        </section>
      ) : (
        <>
          <Results game={stats.game} players={stats.players} csv={csv("players")} />
          <HeadToHead players={stats.players} csv={csv("versus")} />
          <Columns>
            <RankTrend stats={stats} />
            <Thinking players={stats.players} />
          </Columns>
          {stats.game === "riichi" && <Alpha players={stats.players} csv={csv("alpha")} />}
        </>
      )}
      {stats && stats.waiting > 0 && <p class="muted">{text.waiting(text.gameCount(stats.waiting))}</p>}
    </>
  );
}
