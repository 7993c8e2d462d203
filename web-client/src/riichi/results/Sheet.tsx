import { type ComponentChildren, createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useResultText } from "./text";
import "./results.css";
import "./small-screens.css";

/** Set where a sheet is only passed through, as in a replay, and must leave the focus and the keys alone. */
export const PassiveSheet = createContext(false);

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
  const passive = useContext(PassiveSheet);
  useLayoutEffect(() => {
    if (passive) return;
    // A button takes the focus only if it is the sheet's only one: one Enter too many must not start a rematch.
    const find = (selector: string) => root.current?.querySelector<HTMLElement>(selector);
    (find(":scope > .primary, .sheet > .primary") ?? find(".sheet"))?.focus({ preventScroll: true });
  }, [aside, passive]);
  return (
    <div ref={root} class={aside ? "sheet-aside" : "sheet-backdrop"}>
      {aside ? (
        <button class="button primary" onClick={() => setAside(false)}>
          {text.showResult}
        </button>
      ) : (
        <section
          class={`sheet ${kind}`}
          role={passive ? undefined : "dialog"}
          aria-label={title}
          tabIndex={-1}
        >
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
