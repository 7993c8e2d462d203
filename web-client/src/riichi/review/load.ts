import { useEffect, useState } from "preact/hooks";
import type { Review } from "../../protocol";
import { request, REVIEW_TIMEOUT_MS } from "../../site/api";

export interface LoadedReview {
  review?: Review;
  error?: unknown;
  retry: () => void;
}

/** The seat's review, which is asked for when it is first wanted, and then kept. */
export function useReview(game: string, seat: number, wanted: boolean): LoadedReview {
  const [answers, setAnswers] = useState<Record<number, Omit<LoadedReview, "retry"> | undefined>>({});
  const answer = answers[seat];
  useEffect(() => {
    if (!wanted || answer) return;
    const keep = (answer: Omit<LoadedReview, "retry">) =>
      setAnswers((others) => ({ ...others, [seat]: answer }));
    keep({});
    request<Review>("GET", `/games/${game}/review?seat=${seat}`, undefined, REVIEW_TIMEOUT_MS).then(
      (review) => keep({ review }),
      (error: unknown) => keep({ error }),
    );
  }, [game, seat, wanted, answer]);
  return { ...answer, retry: () => setAnswers((others) => ({ ...others, [seat]: undefined })) };
}
