import { useSettings } from "./settings";

/** English, then Japanese. */
export type Phrase<T = string> = readonly [T, T];

type Phrases = Record<string, Phrase<unknown>>;
type Translated<P extends Phrases> = { [Key in keyof P]: P[Key][0] };

/** Makes the hook that gives `phrases` in the reader's language. */
export function defineText<P extends Phrases>(phrases: P): () => Translated<P> {
  const column = (index: 0 | 1) =>
    Object.fromEntries(Object.entries(phrases).map(([key, phrase]) => [key, phrase[index]])) as Translated<P>;
  const text = { en: column(0), ja: column(1) };
  return function useText() {
    return text[useSettings().language];
  };
}
