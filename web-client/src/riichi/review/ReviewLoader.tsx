import type { ComponentType } from "preact";
import { ErrorLine } from "../../site/fields";
import type { LoadedReview } from "./load";
import "./review.css";
import type { Reviewed } from "./reviewed";
import { useReviewText } from "./text";

interface Props extends Omit<Reviewed, "review"> {
  loaded: LoadedReview;
  Panel: ComponentType<Reviewed>;
}

/** A panel of the review, or why it is not there yet. */
export function ReviewLoader({ loaded: { review, error, retry }, Panel, ...game }: Props) {
  const text = useReviewText();
  if (review) return <Panel review={review} {...game} />;
  return error ? (
    <div class="empty">
      <ErrorLine error={error} />
      <button class="button" onClick={retry}>
        {text.retry}
      </button>
    </div>
  ) : (
    <p class="empty" role="status">
      {text.working}
    </p>
  );
}
