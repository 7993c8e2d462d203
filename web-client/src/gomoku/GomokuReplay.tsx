import { useCallback, useMemo, useState } from "preact/hooks";
import type { Expectations, GomokuEvent } from "../protocol";
import { AboutGame } from "../replay/AboutGame";
import type { StoredGame } from "../replay/api";
import { viewsOf } from "../replay/position";
import { usePlayback } from "../replay/playback";
import { ReplayFrame } from "../replay/ReplayFrame";
import { useReplayText } from "../replay/text";
import { useGameNames, useOptionNames } from "../room/summary";
import { request } from "../site/api";
import { ErrorLine, Switch } from "../site/fields";
import { Loading } from "../site/Page";
import { useLoad } from "../site/requests";
import { Board } from "./Board";
import { Guesses, HeatMap, LikeliestPoints } from "./Expected";
import "./replay.css";
import { useGomokuText, useLastStone, useResult } from "./text";
import { colourOf, GOMOKU } from "./view";

const PANELS = ["expected", "game"];
const DOWNLOADS = [{ label: ".psq", format: "psq" as const }];

export function GomokuReplay({ info, events }: StoredGame) {
  const text = useGomokuText();
  const { about } = useReplayText();
  const words = { ...useGameNames(), ...useOptionNames() };
  const result = useResult();
  const views = useMemo(() => viewsOf(GOMOKU, events as GomokuEvent[]), [events]);
  // The last stone and the result are one step.
  const stops = useMemo(() => [...views.keys()].filter((at) => at > 0 && at !== views.length - 2), [views]);
  const playback = usePlayback(info, { stops }, PANELS);
  const load = useCallback(() => request<Expectations>("GET", `/games/${info.id}/expectations`), [info.id]);
  const { value: expectations, error } = useLoad(load);
  const [heat, setHeat] = useState(true);
  const [numbered, setNumbered] = useState(false);

  const view = views[playback.at] ?? GOMOKU.empty;
  const { start, stones, end } = views.at(-1) ?? view;
  const [number, opening] = [view.stones.length, start?.opening ?? 0];
  const [played, expected] = [stones[number], expectations?.moves[number]];
  const next = played && expected && number >= opening && { played, expected };
  const names = info.seats.map(({ name }) => name);
  const lastStone = useLastStone(view);
  const ending = view.end && result(view.end, null);
  const latest = number === 0 ? text.emptyBoard : `${text.move(number)} · ${lastStone}`;
  const caption = ending ? `${ending.title} · ${ending.reason}` : latest;
  const outcome = (side: number) =>
    end?.winner === side ? text.won : end?.winner === null ? text.drawn : text.lost;

  const forecast = expectations ? (
    <>
      <Guesses {...{ expectations, stones, names, opening }} />
      <Switch label={text.showHeat} on={heat} onChange={setHeat} />
      <Switch label={text.showNumbers} on={numbered} onChange={setNumbered} />
      {next && <h2>{text.expectedOf(names[number % 2] ?? "")}</h2>}
      {next ? (
        <LikeliestPoints {...next} />
      ) : (
        <p class="muted">{played ? text.setOpening : text.nothingNext}</p>
      )}
    </>
  ) : error ? (
    <ErrorLine error={error} />
  ) : (
    <Loading />
  );
  const game = (
    <AboutGame
      {...{ info, playback }}
      rules={`${words.gomoku} · ${words[start?.rules ?? "standard"]}`}
      outcomes={names.map((_, side) => `${text[colourOf(side)]} · ${outcome(side)}`)}
      downloads={DOWNLOADS}
    />
  );
  return (
    <ReplayFrame
      {...{ playback, caption }}
      panels={{
        expected: { title: text.expected, content: forecast },
        game: { title: about, content: game },
      }}
    >
      <div class="goban-space">
        <div role="img" aria-label={`${text.board}: ${caption}`}>
          <Board {...{ view, numbered }}>{heat && next && <HeatMap {...next} />}</Board>
        </div>
      </div>
    </ReplayFrame>
  );
}
