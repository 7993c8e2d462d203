import { useEffect, useState } from "preact/hooks";
import { BarChart, LineChart } from "../charts";
import { LearnPage } from "../learn/LearnPage";
import { LEARN_PAGES, useLearnText } from "../learn/text";
import type { Leaks } from "../protocol";
import { places } from "../riichi/advice/figures";
import { REVIEW_TIMEOUT_MS } from "../site/api";
import { Empty } from "../site/content";
import { ErrorLine } from "../site/fields";
import { useMe } from "../site/me";
import { Loading } from "../site/Page";
import { useResource } from "../site/requests";
import { gamePath, Link, mistakesPath, navigate } from "../site/router";
import { LeakCard } from "./LeakCard";
import "./leaks.css";
import { costRate, handsIn, movingRates, SMOOTHING } from "./rates";
import { useLeakKinds, useLeakText } from "./text";

/** Each request reviews a few more games. */
const PAUSE_MS = 1_500;

export function LeaksPage() {
  const text = useLeakText();
  const me = useMe();
  return (
    <LearnPage name="leaks">
      <h1>{text.title}</h1>
      {me ? <OwnLeaks key={me.id} /> : me === null ? <NoGames /> : <Loading />}
    </LearnPage>
  );
}

function NoGames() {
  const text = useLeakText();
  const { review } = useLearnText();
  return (
    <section class="card">
      <Empty title={text.nothing}>
        <p>{text.howToStart}</p>
        <div class="buttons">
          <Link href="/" class="button">
            {text.play}
          </Link>
          <Link href={LEARN_PAGES.review} class="button primary">
            {review}
          </Link>
        </div>
      </Empty>
    </section>
  );
}

function OwnLeaks() {
  const text = useLeakText();
  const kinds = useLeakKinds();
  const { value, error, reload } = useResource<Leaks>("/me/leaks", undefined, REVIEW_TIMEOUT_MS);
  useEffect(() => {
    if (!value?.pending) return;
    const timer = setTimeout(reload, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value, reload]);

  if (!value) return error ? <ErrorLine error={error} /> : <Loading />;
  const { games, leaks, pending } = value;
  if (games.length === 0 && !pending) return <NoGames />;
  const bars = leaks.map(({ kind }, index) => ({ label: kinds[kind][0], value: costRate(games, index) }));
  return (
    <>
      <section class="card">
        {pending > 0 && <p role="status">{text.pending(pending)}</p>}
        <BarChart
          title={text.byKind}
          note={text.basis(games.length, handsIn(games))}
          bars={bars}
          format={places}
        />
        <Link href={mistakesPath()} class="button primary">
          {text.practise}
        </Link>
      </section>
      {games.length > 1 && <Trend {...value} />}
      {leaks.map(
        (leak, index) =>
          leak.mistakes > 0 && <LeakCard key={leak.kind} leak={leak} rate={costRate(games, index)} />,
      )}
    </>
  );
}

function Trend({ games, leaks }: Leaks) {
  const text = useLeakText();
  const kinds = useLeakKinds();
  const [kind, setKind] = useState("");
  const index = leaks.findIndex((leak) => leak.kind === kind);
  const points = movingRates(games, index < 0 ? undefined : index).map((y, game) => ({ x: game + 1, y }));
  return (
    <section class="card">
      <div class="heading leak-trend">
        <h2>{text.overTime}</h2>
        <select aria-label={text.shown} value={kind} onChange={(event) => setKind(event.currentTarget.value)}>
          <option value="">{text.everything}</option>
          {leaks.map(({ kind }) => (
            <option key={kind} value={kind}>
              {kinds[kind][0]}
            </option>
          ))}
        </select>
      </div>
      <LineChart
        title={text.overTime}
        hideTitle
        note={text.smoothed(SMOOTHING)}
        height={160}
        series={[{ name: text.byKind, points }]}
        x={{ format: String, kind: "count" }}
        y={{ format: places }}
        describe={text.game}
        onSelect={(number) => navigate(gamePath(games[number - 1]?.id ?? ""))}
      />
    </section>
  );
}
