import type { MjaiEvent, ReplayInfo, SeatInfo } from "../../protocol";
import type { Playback } from "../../replay/playback";
import type { Marks } from "../advice/marks";
import { callOf } from "../play/menu";
import { HandResult } from "../results/HandResult";
import { PassiveSheet } from "../results/Sheet";
import { Standings } from "../results/Standings";
import { useResultText } from "../results/text";
import { type Callout, Table } from "../table/Table";
import { HIDDEN } from "../tiles/kinds";
import type { HandView } from "../view";
import { NearHand } from "./NearHand";
import type { GameTimeline } from "./timeline";

interface Props {
  info: ReplayInfo;
  timeline: GameTimeline;
  playback: Playback;
  names: string[];
  marks?: Marks;
}

export function ReplayTable({ info, timeline, playback, names, marks }: Props) {
  const { next } = useResultText();
  const { at, seat } = playback;
  const { hand, end } = timeline.views[at] ?? {};
  const near = hand?.seats[seat];
  if (!hand || !near) return null;
  const occupants = info.seats.map(({ name, kind }): SeatInfo => ({
    kind,
    name,
    connected: true,
  }));
  return (
    <Table
      embedded
      hand={playback.masked ? seenFrom(hand, seat) : hand}
      viewpoint={seat}
      callouts={calloutsOf(timeline.events[at - 1])}
      {...{ names, occupants }}
    >
      <NearHand seat={near} name={names[seat] ?? ""} marks={marks} />
      <PassiveSheet.Provider value>
        {end ? (
          <Standings end={end} names={names} viewpoint={seat} />
        ) : (
          (hand.wins.length > 0 || hand.draw) && (
            <HandResult key={at} hand={hand} names={names} viewpoint={seat}>
              <button class="button primary" onClick={() => playback.jump(timeline.stops, 1)}>
                {next}
              </button>
            </HandResult>
          )
        )}
      </PassiveSheet.Provider>
    </Table>
  );
}

/** Turns the other hands face down, but for those that were shown at the table. */
function seenFrom(hand: HandView, viewer: number): HandView {
  const isShown = (seat: number) =>
    seat === viewer ||
    hand.wins.some((win) => win.actor === seat) ||
    hand.draw?.tehais?.[seat]?.some((tile) => tile !== HIDDEN);
  const seats = hand.seats.map((view, seat) =>
    isShown(seat)
      ? view
      : { ...view, concealed: view.concealed.map(() => HIDDEN), drawn: view.drawn && HIDDEN },
  );
  return { ...hand, seats };
}

function calloutsOf(event: MjaiEvent | undefined): Callout[] {
  if (!event || !("actor" in event) || event.type === "hora" || event.type === "ryukyoku") return [];
  const call = callOf(event);
  return call ? [{ seat: event.actor, call }] : [];
}
