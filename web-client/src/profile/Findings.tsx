import { searchFor } from "../replay/position";
import type { StyleFinding } from "../protocol";
import { gamePath, Link } from "../site/router";
import { useTendencyWords } from "./tendencies";
import { useProfileText } from "./text";

const MOST_FINDINGS = 6;

/** A small rate needs a decimal to differ from another. */
const share = (rate: number) => `${(rate * 100).toFixed(rate < 0.1 ? 1 : 0)}%`;

/** The habits that set a player apart, each with its evidence. */
export function Findings({ findings, own }: { findings: StyleFinding[]; own: boolean }) {
  const text = useProfileText();
  const words = useTendencyWords();
  if (findings.length === 0) return <p>{text.nothingMarked}</p>;
  return (
    <ul class="profile-habits">
      {findings.slice(0, MOST_FINDINGS).map(({ tendency, rate, others_rate, spots, moments }) => {
        const [more, less, evidence] = words[tendency] ?? [];
        return (
          evidence && (
            <li key={tendency} class="profile-finding">
              <strong>{rate > others_rate ? more : less}</strong>
              <p>{text.beside(evidence(own ? text.you : text.they, share(rate)), share(others_rate))}</p>
              <p class="profile-moments">
                <span class="muted">{text.spots(spots)}</span>
                {moments.map(({ game, seat, at }, index) => (
                  <Link
                    key={game}
                    href={gamePath(game) + searchFor({ at, seat, masked: true, panel: "hands" })}
                  >
                    {text.example(index + 1)}
                  </Link>
                ))}
              </p>
            </li>
          )
        );
      })}
    </ul>
  );
}
