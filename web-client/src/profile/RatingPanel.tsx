import { useCallback } from "preact/hooks";
import { LineChart } from "../charts";
import { banded, useDates, whole } from "../figures/formats";
import { Panel, Pending } from "../figures/layout";
import type { GameKind, RatingHistory } from "../protocol";
import { RatingFigure } from "../ratings/figures";
import { request } from "../site/api";
import { Empty } from "../site/content";
import { useLoad } from "../site/requests";
import { playerPath } from "../site/router";
import { useProfileText } from "./text";

export function RatingPanel({ player, game }: { player: string; game: GameKind }) {
  const text = useProfileText();
  const load = useCallback(() => request<RatingHistory[]>("GET", `${playerPath(player)}/ratings`), [player]);
  const { value, error } = useLoad(load);
  const rating = value?.find((rating) => rating.game === game);
  return (
    <Panel title={text.rating}>
      {!value ? (
        <Pending error={error} />
      ) : rating ? (
        <Chart rating={rating} />
      ) : (
        <Empty title={text.unrated}>{text.unratedWhy}</Empty>
      )}
    </Panel>
  );
}

function Chart({ rating }: { rating: RatingHistory }) {
  const text = useProfileText();
  const { day } = useDates();
  const first = rating.games - rating.history.length + 1;
  const points = rating.history.map((after, index) =>
    banded(first + index, { mean: after.rating, ci95: 2 * after.deviation }),
  );
  return (
    <>
      <p class="profile-rating">
        <RatingFigure rating={rating.rating} provisional={rating.provisional} />
        <span class="muted">{text.ratedGames(rating.games)}</span>
      </p>
      <LineChart
        title={text.ratingHistory}
        hideTitle
        height={240}
        series={[{ name: text.rating, points }]}
        x={{ kind: "count", format: whole, label: text.ratingHistory }}
        y={{ format: (value) => value.toFixed(0) }}
        describe={(x) => `${text.gameNumber(whole(x))} · ${day(rating.history[x - first]?.at ?? 0)}`}
      />
    </>
  );
}
