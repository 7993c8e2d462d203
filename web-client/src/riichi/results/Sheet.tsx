import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useResultText } from "./text";
import "./results.css";
import "./small-screens.css";

interface Props {
  title: string;
  class: string;
  children: ComponentChildren;
}

/** A panel over the table, which can be put aside to look at the tiles under it. */
export function Sheet({ title, class: kind, children }: Props) {
  const text = useResultText();
  const [aside, setAside] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // Only a sheet's sole way on takes the focus: one Enter too many must not start a rematch.
    const find = (selector: string) => root.current?.querySelector<HTMLElement>(selector);
    (find(":scope > .primary, .sheet > .primary") ?? find(".sheet"))?.focus({ preventScroll: true });
  }, [aside]);
  return (
    <div ref={root} class={aside ? "sheet-aside" : "sheet-backdrop"}>
      {aside ? (
        <button class="button primary" onClick={() => setAside(false)}>
          {text.showResult}
        </button>
      ) : (
        <section class={`sheet ${kind}`} role="dialog" aria-label={title} tabIndex={-1}>
          <header>
            <h2>{title}</h2>
            <button class="button quiet" onClick={() => setAside(true)}>
              {text.viewTable}
            </button>
          </header>
          {children}
        </section>
      )}
    </div>
  );
}
