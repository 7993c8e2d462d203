import { LEARN_PAGES } from "../learn/text";
import { Link, puzzlePath } from "../site/router";
import { useHomeText } from "./text";

const OFFERS = { review: LEARN_PAGES.review, puzzles: puzzlePath("daily"), leaks: LEARN_PAGES.leaks };

/** What there is to do here besides play. */
export function Offers() {
  const text = useHomeText();
  return (
    <ul class="offers">
      {Object.entries(OFFERS).map(([offer, path]) => {
        const [title, line] = text[`${offer as keyof typeof OFFERS}Offer`];
        return (
          <li key={offer}>
            <Link href={path}>
              <b>{title}</b>
              <span class="muted">{line}</span>
            </Link>
          </li>
        );
      })}
    </ul>
  );
}
