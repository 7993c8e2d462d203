import "../riichi/results/results.css";
import { useLimitNames, useResultText } from "../riichi/results/text";
import { ShownHand } from "../riichi/results/Win";
import { useYakuNames } from "../riichi/results/yaku";
import { useSettings } from "../site/settings";
import { EXAMPLES, FIGURES, seatOf, tilesOf } from "./data";
import { useYakuMeanings } from "./meanings";
import { useReferenceText } from "./text";

const YAKUMAN = 13;
const LEVELS = [...new Set(FIGURES.yaku.map(({ closed }) => closed))].sort((a, b) => a - b);

export function YakuList() {
  const text = useReferenceText();
  const { han } = useResultText();
  const { yakuman } = useLimitNames();
  const worth = (count: number) => (count === YAKUMAN ? yakuman : han(count));
  return (
    <>
      <p class="muted">{text.yakuIntro}</p>
      {LEVELS.map((level) => (
        <section key={level} class="yaku-level">
          <h2>{worth(level)}</h2>
          {FIGURES.yaku
            .filter(({ closed }) => closed === level)
            .map((entry) => (
              <Entry key={entry.yaku} entry={entry} worth={worth} />
            ))}
        </section>
      ))}
    </>
  );
}

function Entry({ entry, worth }: { entry: (typeof FIGURES.yaku)[number]; worth: (han: number) => string }) {
  const text = useReferenceText();
  const { yaku, closed, open, doubles } = entry;
  const name = useYakuNames()[yaku];
  const meaning = useYakuMeanings()[yaku];
  // English-speaking tables use the Japanese names too.
  const spoken = yaku.replaceAll("_", " ");
  const glossed = useSettings().language === "en" && spoken !== name.toLowerCase();
  const example = EXAMPLES.find((example) => example.yaku === yaku);
  return (
    <article class="yaku-entry">
      <header>
        <h3>
          {name} {glossed && <span class="muted">{spoken}</span>}
        </h3>
        <span class="badge">{text.closed(worth(closed))}</span>
        <span class={open < closed ? "badge reduced" : "badge"}>
          {open ? text.open(worth(open)) : text.neverOpen}
        </span>
      </header>
      <p>
        {meaning} {doubles && text.mayDouble}
      </p>
      {example && <ShownHand seat={seatOf(example)} winningTile={tilesOf(example.win)[0]} />}
    </article>
  );
}
