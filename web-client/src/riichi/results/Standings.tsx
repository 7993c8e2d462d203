import type { ComponentChildren } from "preact";
import type { EndGame, Seat, SeatInfo } from "../../protocol";
import { classes } from "../../site/classes";
import { PlayerName } from "../../site/PlayerName";
import { points, signed } from "../terms";
import { Sheet } from "./Sheet";
import { useResultText } from "./text";

interface Props {
  end: EndGame;
  names: string[];
  occupants?: SeatInfo[];
  viewpoint: Seat | null;
  children?: ComponentChildren;
}

const inThousands = (amount: number) => (amount / 1000).toFixed(1);

const kindOf = (seat?: SeatInfo) => (!seat || seat.kind === "open" ? "human" : seat.kind);

export function Standings({ end, names, occupants, viewpoint, children }: Props) {
  const text = useResultText();
  const rows = names
    .map((name, seat) => ({ name, seat, rank: end.ranks?.[seat] ?? 0, result: end.results?.[seat] ?? 0 }))
    .sort((a, b) => a.rank - b.rank);
  return (
    <Sheet class="standings" title={text.standings}>
      <ol>
        {rows.map(({ name, seat, rank, result }) => (
          <li key={seat} class={classes("", { you: seat === viewpoint, first: rank === 1 })}>
            <span class="rank">{text.rank(rank)}</span>
            <PlayerName name={name} kind={kindOf(occupants?.[seat])} />
            <span>{points(end.scores?.[seat] ?? 0)}</span>
            <b class={result < 0 ? "loss" : "gain"}>{signed(result, inThousands)}</b>
          </li>
        ))}
      </ol>
      {children}
    </Sheet>
  );
}
