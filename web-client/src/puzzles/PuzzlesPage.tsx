import { useCallback, useState } from "preact/hooks";
import { LearnPage } from "../learn/LearnPage";
import { LEARN_PAGES } from "../learn/text";
import type { Puzzle, PuzzleKind, PuzzleProgress } from "../protocol";
import { hasCode, query, request, REVIEW_TIMEOUT_MS } from "../site/api";
import { Empty } from "../site/content";
import { ErrorLine } from "../site/fields";
import { useMe } from "../site/me";
import { Loading } from "../site/Page";
import { useLoad } from "../site/requests";
import { Link, navigate, puzzlePath } from "../site/router";
import { Progress } from "./Progress";
import "./puzzles.css";
import { PuzzleView } from "./PuzzleView";
import { usePuzzleText, useQuestions } from "./text";

const KINDS: PuzzleKind[] = ["discard", "push", "call", "riichi", "wait", "value", "scoring"];
const SERIES = ["", "mistakes", ...KINDS];

function sourceOf(id: string): string {
  const game = new URLSearchParams(location.search).get("game");
  if (id === "mistakes") return `next${query({ own: true, game })}`;
  return SERIES.includes(id) ? `next${query({ kind: id })}` : encodeURIComponent(id);
}

/** `id` is one of {@link SERIES}, `daily`, or a puzzle's. */
export function PuzzlesPage({ id }: { id: string }) {
  const text = usePuzzleText();
  const account = useMe()?.id;
  const [served, setServed] = useState(0);
  const [answered, setAnswered] = useState(0);
  const { value, error } = useLoad(
    useCallback(
      async () => ({
        served,
        puzzle: await request<Puzzle>("GET", `/puzzles/${sourceOf(id)}`, undefined, REVIEW_TIMEOUT_MS),
      }),
      [id, served],
    ),
  );
  const progress = useLoad(
    useCallback(
      async () => (account === undefined ? undefined : request<PuzzleProgress>("GET", "/me/puzzles")),
      // eslint-disable-next-line react-hooks/exhaustive-deps -- A puzzle or an answer may change it.
      [account, answered, value],
    ),
  ).value;
  const next = () => (SERIES.includes(id) ? setServed(served + 1) : navigate(LEARN_PAGES.puzzles));
  const isMissing = hasCode(error, "not_found") || hasCode(error, "unauthorized");

  return (
    <LearnPage name="puzzles" width="wide">
      <div class="puzzle-bar">
        <SeriesChoice id={id} progress={progress} />
        <Progress progress={progress} />
      </div>
      {value ? (
        <PuzzleView
          key={value.served}
          puzzle={value.puzzle}
          onAnswered={() => setAnswered(answered + 1)}
          onNext={next}
        />
      ) : isMissing ? (
        <Empty title={id === "mistakes" ? text.noneDue : text.noSuchPuzzle}>
          {id === "mistakes" && <p>{text.noneDueMeans}</p>}
          <Link href={LEARN_PAGES.puzzles} class="button primary">
            {text.others}
          </Link>
        </Empty>
      ) : error ? (
        <ErrorLine error={error} />
      ) : (
        <Loading />
      )}
    </LearnPage>
  );
}

function SeriesChoice({ id, progress }: { id: string; progress?: PuzzleProgress }) {
  const text = usePuzzleText();
  const questions = useQuestions();
  const noted = (name: string, note: string | false) => (note ? `${name} (${note})` : name);
  const due = progress?.mistakes_due ?? 0;
  return (
    <select
      aria-label={text.which}
      value={id === "daily" || SERIES.includes(id) ? id : ""}
      onChange={({ currentTarget: { value } }) => navigate(value ? puzzlePath(value) : LEARN_PAGES.puzzles)}
    >
      <option value="">{text.mixed}</option>
      <option value="daily">{noted(text.daily, typeof progress?.daily === "boolean" && text.done)}</option>
      <option value="mistakes">{noted(text.mistakes, due > 0 && text.due(due))}</option>
      {KINDS.map((kind) => (
        <option key={kind} value={kind}>
          {questions[kind]}
        </option>
      ))}
    </select>
  );
}
