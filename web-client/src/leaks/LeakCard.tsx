import type { Leak, LeakExample } from "../protocol";
import { searchFor } from "../replay/position";
import { places } from "../riichi/advice/figures";
import { MoveLabel } from "../riichi/advice/MoveLabel";
import { useAdviceText } from "../riichi/advice/text";
import { useReviewText } from "../riichi/review/text";
import { sorted } from "../riichi/tiles/kinds";
import { Tiles } from "../riichi/tiles/Tile";
import { gamePath, Link } from "../site/router";
import { useLeakKinds, useLeakText } from "./text";

/** One kind of mistake, with its worst examples. `rate` is its cost for every ten hands. */
export function LeakCard({ leak, rate }: { leak: Leak; rate: number }) {
  const text = useLeakText();
  const [name, advice] = useLeakKinds()[leak.kind];
  return (
    <section class="card leak" aria-label={name}>
      <div class="heading">
        <h2>
          {name} {leak.trend && <span class={`badge ${leak.trend}`}>{text[leak.trend]}</span>}
        </h2>
        <span class="muted">
          {text.mistakes(leak.mistakes)} · {places(rate)}
        </span>
      </div>
      <p>{advice}</p>
      <ol>
        {leak.worst.map((example) => (
          <li key={`${example.game} ${example.at}`}>
            <Example {...example} />
          </li>
        ))}
      </ol>
    </section>
  );
}

function Example({ game, seat, at, cost, moves }: LeakExample) {
  const text = useReviewText();
  const { yomi } = useAdviceText();
  return (
    <Link href={gamePath(game) + searchFor({ at, seat, masked: false, panel: "decision" })}>
      <Tiles tiles={sorted(moves.hand)} />
      <span class="leak-moves">
        <small>{text.played}</small>
        <MoveLabel candidate={moves.played} />
        <small>{yomi}</small>
        <MoveLabel candidate={moves.best} />
        <b class="loss">−{places(cost)}</b>
      </span>
    </Link>
  );
}
