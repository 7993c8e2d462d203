import { useMemo } from "preact/hooks";
import type { MjaiEvent } from "../../protocol";
import { SeedCheck, Verdict } from "../../room/FairDeal";
import { seedMatches } from "../../room/seed";
import { checkWalls } from "./shuffle";
import { useTimelineText } from "./text";

export function ShuffleCheck({ events, imported }: { events: MjaiEvent[]; imported: boolean }) {
  const text = useTimelineText();
  const [start, end] = [events[0], events.at(-1)];
  const { seed_hash: hash, rules } = start?.type === "start_game" ? start : {};
  const seed = end?.type === "end_game" ? end.seed : undefined;
  const walls = useMemo(() => {
    const redFives = rules?.red_fives === false ? [0, 0, 0] : (rules?.red_five_counts ?? [1, 1, 1]);
    return seed && hash && seedMatches(seed, hash) ? checkWalls(events, seed, redFives) : [];
  }, [events, seed, hash, rules]);
  const faulty = walls.filter((wall) => wall.wrong > 0).length;
  const shown = walls.reduce((sum, wall) => sum + wall.shown, 0);
  return (
    <section class="shuffle-check" aria-label={text.shuffle}>
      <h2>{text.shuffle}</h2>
      {seed && hash ? (
        <>
          <SeedCheck seed={seed} hash={hash}>
            {walls.length > 0 && (
              <Verdict sound={faulty === 0}>
                {faulty === 0 ? text.wallsMatch(walls.length, shown) : text.wallsDiffer(faulty)}
              </Verdict>
            )}
          </SeedCheck>
          <p class="muted">{imported ? text.importedSeed : text.checkedHere}</p>
        </>
      ) : (
        <p class="muted">{text.noSeed}</p>
      )}
    </section>
  );
}
