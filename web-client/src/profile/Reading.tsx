import { useCallback, useState } from "preact/hooks";
import { IntervalChart, LineChart } from "../charts";
import { roundPercent, whole } from "../figures/formats";
import { Columns, Panel, Pending } from "../figures/layout";
import { useFigureText } from "../figures/text";
import { useGomokuHabits } from "../gomoku/habits";
import type { GameKind, GamePrediction, LearnedHabit, LearnedStyle } from "../protocol";
import { request } from "../site/api";
import { Empty } from "../site/content";
import { Switch } from "../site/fields";
import { useLoad } from "../site/requests";
import { playerPath } from "../site/router";
import { Findings } from "./Findings";
import { useHabitWords } from "./habits";
import { useProfileText } from "./text";
import { moving, windowFor } from "./trend";
import { scaled, verdict } from "./verdict";

const MOST_SENTENCES = 6;
const HABITS_AT_FIRST = 12;
const COLOURS = { more: "#f2c261", less: "#6cc7e8", usual: "#a6bab8", unclear: "#a6bab8" };

/** How the AI reads a player. The server gives this only to them and to admins. */
export function Reading({ player, game, own }: { player: string; game: GameKind; own: boolean }) {
  const text = useProfileText();
  const load = useCallback(
    () => request<LearnedStyle>("GET", `${playerPath(player)}/style?game=${game}`),
    [player, game],
  );
  const { value: style, error } = useLoad(load);
  return (
    <Panel
      title={own ? text.readsYou : text.readsThem}
      actions={<span class="badge">{own ? text.yoursOnly : text.theirsOnly}</span>}
    >
      {!style ? (
        <Pending error={error} />
      ) : style.games === 0 ? (
        <Empty title={text.stranger}>{text.learnsAfter}</Empty>
      ) : (
        <Learned style={style} game={game} own={own} />
      )}
    </Panel>
  );
}

function Learned({ style, game, own }: { style: LearnedStyle; game: GameKind; own: boolean }) {
  const text = { ...useFigureText(), ...useProfileText() };
  const [ofMahjong, ofGomoku] = [useHabitWords(), useGomokuHabits()];
  const words = game === "gomoku" ? ofGomoku : ofMahjong;
  const { people, people_needed, games_needed, findings } = style.comparison;
  if (people < people_needed) {
    return (
      <>
        <p>{text.tooFewPeople(people_needed, games_needed, people)}</p>
        <Foresight style={style} />
      </>
    );
  }
  const habits = byEvidence(style.habits);
  return (
    <>
      <p class="muted">{text.learnedFrom(text.gameCount(style.games), people)}</p>
      {game !== "gomoku" ? (
        <Findings findings={findings} own={own} />
      ) : (
        <Sentences words={words} habits={habits} />
      )}
      <Columns>
        <Habits words={words} habits={habits} />
        <Foresight style={style} />
      </Columns>
    </>
  );
}

/** First the habits whose interval lies furthest from the average player. */
function byEvidence(habits: readonly LearnedHabit[]): LearnedHabit[] {
  const evidence = (habit: LearnedHabit) => Math.abs(scaled(habit).value) - scaled(habit).margin;
  return [...habits].sort((a, b) => evidence(b) - evidence(a));
}

interface HabitsProps {
  habits: LearnedHabit[];
  words: ReturnType<typeof useHabitWords>;
}

function Sentences({ habits, words }: HabitsProps) {
  const text = useProfileText();
  const sentences = habits.flatMap((habit) => {
    const [, more, less] = words[habit.habit] ?? [];
    return { more, less, usual: undefined, unclear: undefined }[verdict(habit)] ?? [];
  });
  if (sentences.length === 0) return <p>{text.nothingMarked}</p>;
  return (
    <ul class="profile-habits">
      {sentences.slice(0, MOST_SENTENCES).map((sentence) => (
        <li key={sentence}>{sentence}</li>
      ))}
    </ul>
  );
}

function Habits({ habits, words }: HabitsProps) {
  const text = useProfileText();
  const [all, setAll] = useState(false);
  const rows = habits.slice(0, all ? undefined : HABITS_AT_FIRST).map((habit) => {
    const [label = habit.habit, more, less] = words[habit.habit] ?? [];
    const said = verdict(habit);
    const detail = said === "more" ? more : said === "less" ? less : undefined;
    return { label, detail, ...scaled(habit), text: text.verdicts[said], colour: COLOURS[said] };
  });
  const reach = Math.max(3, ...rows.map((row) => Math.abs(row.value) + row.margin));
  return (
    <div class="profile-column">
      <IntervalChart
        title={text.habits}
        note={text.habitsNote}
        rows={rows}
        format={String}
        reference={0}
        domain={[-reach, reach]}
        ends={[text.verdicts.less, text.verdicts.more]}
      />
      <Switch label={text.allHabits} on={all} onChange={setAll} />
    </div>
  );
}

function Foresight({ style: { games, predictions } }: { style: LearnedStyle }) {
  const text = useProfileText();
  const window = windowFor(predictions.length);
  const first = games - predictions.length + 1;
  const trend = (of: (game: GamePrediction) => number) =>
    moving(
      predictions.map((game) => [of(game) * game.positions, game.positions]),
      window,
    ).map(({ x, y }) => ({ x: first + x, y }));
  const edge = trend((game) => game.baseline_log_loss - game.log_loss).map(({ x, y }) => ({
    x,
    y: Math.expm1(y),
  }));
  const shared = {
    x: { kind: "count", format: whole },
    y: { format: roundPercent },
    describe: (x: number) => text.gameNumber(whole(x)),
    height: 150,
  } as const;
  return (
    <div class="profile-column">
      <LineChart
        {...shared}
        title={text.guessed}
        note={text.guessedNote}
        series={[{ name: text.over(window), points: trend((game) => game.top1) }]}
      />
      <LineChart
        {...shared}
        title={text.edge}
        note={text.edgeNote}
        series={[
          { name: text.over(window), points: edge },
          { name: text.asStranger, dashed: true, points: edge.map(({ x }) => ({ x, y: 0 })) },
        ]}
      />
    </div>
  );
}
