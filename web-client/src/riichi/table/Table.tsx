import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Face, Seat, SeatInfo } from "../../protocol";
import { SeatBadges } from "../../room/Seats";
import type { Speech } from "../../room/Talk";
import { classes } from "../../site/classes";
import { type Call, useCallNames, useRoundName, useTerms } from "../terms";
import { indicated, kindOf } from "../tiles/kinds";
import { Highlights } from "../tiles/Tile";
import { type HandView, seatWind } from "../view";
import { Indicators } from "./Indicators";
import { placeOf } from "./layout";
import { Side, WindMark } from "./Side";
import "./geometry.css";
import "./table.css";

export interface Callout {
  seat: Seat;
  call: Call;
}

interface Props {
  hand: HandView;
  /** The seat on the near side. Its tiles are left to `children`, which may make them playable. */
  viewpoint: Seat;
  names: string[];
  occupants?: SeatInfo[];
  /** Whether an AI plays for somebody who is away. */
  standIns?: boolean;
  callouts?: Callout[];
  speech?: Speech[];
  /** Draws the near seat's tiles like the others'. */
  nearTiles?: boolean;
  /** The tile whose copies are highlighted while the mouse is not on another. */
  selected?: Face | null;
  /** Whether it is one part of a page, and not the whole. */
  embedded?: boolean;
  children?: ComponentChildren;
}

/** Draws a position, and knows nothing of where it came from. It fills its parent. */
export function Table({
  hand,
  viewpoint,
  names,
  occupants,
  standIns,
  callouts,
  speech,
  nearTiles,
  selected,
  embedded,
  children,
}: Props) {
  const Frame = embedded ? "section" : "main";
  const terms = useTerms();
  const calls = useCallNames();
  const roundName = useRoundName();
  const [hovered, setHovered] = useState<Face | null>(null);
  const [comparing, setComparing] = useState(false);
  const pointed = hovered ?? selected;
  const { seats } = hand.round;
  const place = (seat: Seat) => placeOf(seat, viewpoint, seats);
  const highlights = useMemo(
    () => ({
      dora: hand.doraMarkers.map((marker) => indicated(marker, seats)),
      pointed: pointed ? kindOf(pointed) : null,
    }),
    [hand.doraMarkers, seats, pointed],
  );
  const hover = ({ pointerType, target }: PointerEvent) => {
    if (pointerType === "touch" || !(target instanceof Element)) return;
    setHovered(target.closest<HTMLElement>("[data-tile]")?.dataset.tile ?? null);
  };

  return (
    <Frame
      class={classes("table-frame", { embedded })}
      aria-label={terms.table}
      onPointerOver={hover}
      onPointerLeave={() => setHovered(null)}
    >
      <Highlights.Provider value={highlights}>
        <div class="table">
          <div class="board">
            <div
              class="centre"
              onPointerEnter={() => setComparing(true)}
              onPointerLeave={() => setComparing(false)}
            >
              <h1>{roundName(hand.round)}</h1>
              <p class={classes("tiles-left", { low: hand.tilesLeft < 10 })}>
                {terms.tilesLeft(hand.tilesLeft)}
              </p>
            </div>
            {hand.seats.map((view, seat) => (
              <Side
                key={seat}
                {...{ hand, seat, view }}
                place={place(seat)}
                name={names[seat] ?? ""}
                withTiles={seat !== viewpoint || nearTiles}
                compareWith={comparing && seat !== viewpoint ? hand.seats[viewpoint]?.score : undefined}
              />
            ))}
            {names.map((name, seat) => (
              <div key={seat} class={classes(`nameplate ${place(seat)}`, { active: hand.turn === seat })}>
                <WindMark wind={seatWind(hand.round, seat)} />
                <bdi title={name}>{name}</bdi>
                <SeatBadges seat={occupants?.[seat]} playing={standIns} />
              </div>
            ))}
            {callouts?.map(({ seat, call }) => (
              <div key={`${seat}${call}`} class={`callout ${place(seat)} ${call}`} aria-hidden="true">
                {calls[call]}
              </div>
            ))}
            <div aria-live="polite">
              {speech?.map(({ seat, words }) => (
                <p key={seat} class={`speech ${place(seat)}`}>
                  <span class="unseen">{names[seat]}: </span>
                  {words}
                </p>
              ))}
            </div>
          </div>
          <Indicators hand={hand} />
          {children}
        </div>
      </Highlights.Provider>
    </Frame>
  );
}
