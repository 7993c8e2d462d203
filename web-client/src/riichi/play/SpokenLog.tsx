import type { Commentary } from "./commentary";

/** The play so far, for screen readers. */
export function SpokenLog({ lines }: Pick<Commentary, "lines">) {
  return (
    <div class="unseen" role="log">
      {lines.map(({ id, words }) => (
        <p key={id}>{words}</p>
      ))}
    </div>
  );
}
