import type { League } from "../protocol";
import { Icon } from "../site/Icon";
import { useLeagueText } from "./text";

export function CsvLink({ league, of }: { league: League; of: "standings" | "results" }) {
  return (
    <a class="button small" href={`/api/leagues/${league.id}/${of}/csv${location.search}`} download>
      <Icon name="download" />
      {useLeagueText().csv}
    </a>
  );
}

export function Pager({
  page,
  more,
  onTurn,
}: {
  page: number;
  more: boolean;
  onTurn: (page: number) => void;
}) {
  const text = useLeagueText();
  const turn = (page: number) => {
    onTurn(page);
    scrollTo(0, 0);
  };
  if (page === 0 && !more) return null;
  return (
    <div class="buttons">
      <button class="button" disabled={page === 0} onClick={() => turn(page - 1)}>
        {text.newer}
      </button>
      <button class="button" disabled={!more} onClick={() => turn(page + 1)}>
        {text.older}
      </button>
    </div>
  );
}
