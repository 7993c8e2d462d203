import { useLayoutEffect, useRef } from "preact/hooks";
import { settings } from "./settings";

/** Binds keys for the whole page, by the names on their caps. A dialog, a result or a field keeps the keys to itself. */
export function useKeys(bindings: Record<string, (() => void) | undefined>): void {
  const latest = useRef(bindings);
  latest.current = bindings;
  useLayoutEffect(() => {
    const press = (event: KeyboardEvent) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (document.querySelector("dialog[open], [role=dialog]")) return;
      if (event.target instanceof Element && event.target.matches("input[type=text], select")) return;
      const character = event.key.length === 1;
      // A key held down must not answer the next prompt too.
      if (event.repeat && !event.key.startsWith("Arrow"))
        return event.key === "Enter" ? event.preventDefault() : undefined;
      if (character && !settings.value.shortcuts) return;
      const action = latest.current[character ? event.key.toUpperCase() : event.key.replace("Escape", "Esc")];
      if (!action) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}
