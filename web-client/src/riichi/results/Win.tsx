import type { Hora, Tile as TileName } from "../../protocol";
import { Markers } from "../table/Indicators";
import { rowWidth } from "../table/layout";
import { Melds } from "../table/Melds";
import { points, useCallNames, useTerms } from "../terms";
import { indicated } from "../tiles/kinds";
import { Highlights, Tile, Tiles } from "../tiles/Tile";
import type { HandView, SeatView } from "../view";
import { useLimitNames, useResultText } from "./text";
import { useYakuNames } from "./yaku";

const YAKUMAN_HAN = 13;

export function ShownHand({ seat, winningTile }: { seat: SeatView; winningTile?: TileName }) {
  const text = useResultText();
  return (
    <div class="shown-hand" style={{ "--count": rowWidth(seat) + 0.5 }}>
      <Tiles tiles={seat.concealed} />
      {winningTile && <Tile tile={winningTile} class="winning" note={text.winningTile} />}
      <Melds seat={seat} />
    </div>
  );
}

export function WinMarkers({ dora, ura }: { dora: TileName[]; ura: TileName[] }) {
  const terms = useTerms();
  const rows = Object.entries({ [terms.doraMarkers]: dora, [terms.uraMarkers]: ura });
  return (
    <div class="win-markers">
      {rows
        .filter(([, markers]) => markers.length > 0)
        .map(([label, markers]) => (
          <div key={label}>
            <span aria-hidden="true">{label}</span>
            <Markers {...{ label, markers }} />
          </div>
        ))}
    </div>
  );
}

export function Win({ win, hand, names }: { win: Hora; hand: HandView; names: string[] }) {
  const text = useResultText();
  const calls = useCallNames();
  const limits = useLimitNames();
  const yakuNames = useYakuNames();
  const seat = hand.seats[win.actor];
  const call = win.actor === win.target ? "tsumo" : "ron";
  const ura = win.ura_markers;
  const lines = win.yakus.filter(([, han]) => han > 0);
  const multiple = (han: number) => Math.floor(han / YAKUMAN_HAN);
  const isYakuman = ([yaku, han]: Hora["yakus"][number]) => han >= YAKUMAN_HAN && !yaku.endsWith("dora");
  // Some rules pay only one of several.
  const yakuman = lines.some(isYakuman) ? multiple(win.fan ?? 0) : 0;
  const yakumanName = (count: number) => (count > 1 ? text.manyYakuman(count) : limits.yakuman);

  return (
    <article class="win">
      <h3>
        <span class={`win-call ${call}`}>{calls[call]}</span>
        <bdi>{names[win.actor]}</bdi>
        {call === "ron" && <bdi class="muted">{text.from(names[win.target] ?? "")}</bdi>}
        {win.pao !== undefined && <bdi class="muted">{text.liable(names[win.pao] ?? "")}</bdi>}
      </h3>
      <Highlights.Provider
        value={{
          dora: [...hand.doraMarkers, ...ura].map((marker) => indicated(marker, hand.round.seats)),
          pointed: null,
        }}
      >
        {seat && <ShownHand seat={seat} winningTile={win.pai} />}
      </Highlights.Provider>
      <dl class="yaku">
        {lines.map((line, index) => (
          <div key={line[0]} style={{ "--index": index }}>
            <dt>{yakuNames[line[0]]}</dt>
            <dd>{isYakuman(line) ? yakumanName(multiple(line[1])) : text.han(line[1])}</dd>
          </div>
        ))}
      </dl>
      <div class="win-foot">
        <WinMarkers dora={hand.doraMarkers} ura={ura} />
        <p class="value">
          {!yakuman && <span>{win.fu ? text.hanFu(win.fan ?? 0, win.fu) : text.han(win.fan ?? 0)}</span>}
          {win.limit && <strong>{yakuman ? yakumanName(yakuman) : limits[win.limit]}</strong>}
          <b>{text.points(points(win.hora_points ?? 0))}</b>
        </p>
      </div>
    </article>
  );
}
