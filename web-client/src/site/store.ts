import { useLayoutEffect, useState } from "preact/hooks";

/** A value that components can watch. */
export class Store<T> {
  private readonly watchers = new Set<(value: T) => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    this.current = value;
    for (const watcher of this.watchers) watcher(value);
  }

  watch(watcher: (value: T) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }
}

export function useStore<T>(store: Store<T>): T {
  const [, show] = useState(store.value);
  useLayoutEffect(() => {
    show(store.value);
    return store.watch(show);
  }, [store]);
  return store.value;
}

/** A store that outlives the page. A saved field is used only if `isValid` accepts it. */
export function savedStore<T extends object>(
  key: string,
  defaults: T,
  isValid: { [Field in keyof T]: (saved: unknown) => boolean },
): Store<T> {
  const initial = { ...defaults };
  try {
    const saved = JSON.parse(localStorage.getItem(key) ?? "{}") as T;
    for (const field in defaults) if (isValid[field](saved[field])) initial[field] = saved[field];
  } catch {
    // Storage is blocked or damaged, so the defaults stand.
  }
  const store = new Store(initial);
  store.watch((value) => {
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      // The choice then lasts as long as the page.
    }
  });
  return store;
}

export function oneOf(choices: readonly unknown[]): (saved: unknown) => boolean {
  return (saved) => choices.includes(saved);
}
