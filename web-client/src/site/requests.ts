import { useCallback, useEffect, useState } from "preact/hooks";
import { request } from "./api";

interface Loaded<T> {
  value?: T;
  error?: unknown;
}

/** Runs `load` once for each identity that it has, so give it a stable function. */
export function useLoad<T>(load: () => Promise<T>): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    let wanted = true;
    load().then(
      (value) => wanted && setLoaded({ value }),
      (error: unknown) => wanted && setLoaded({ error }),
    );
    return () => {
      wanted = false;
    };
  }, [load]);
  return loaded;
}

/** What `GET /api{path}` answers, asked again on `reload` and every `refreshMs`. The old answer stays meanwhile. */
export function useResource<T>(
  path: string,
  refreshMs?: number,
  timeoutMs?: number,
): Loaded<T> & { reload: () => void } {
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((round) => round + 1), []);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- Changing `round` triggers a reload.
  const load = useCallback(() => request<T>("GET", path, undefined, timeoutMs), [path, timeoutMs, round]);
  const loaded = useLoad(load);
  useEffect(() => {
    if (refreshMs === undefined) return;
    const timer = setTimeout(reload, refreshMs);
    return () => clearTimeout(timer);
  }, [loaded, reload, refreshMs]);
  return { ...loaded, reload };
}

interface Submission {
  busy: boolean;
  error: unknown;
  submit: (work: () => Promise<unknown>) => void;
}

/** The progress of a request that a button makes. */
export function useSubmission(): Submission {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>(null);
  const submit = (work: () => Promise<unknown>) => {
    setBusy(true);
    setError(null);
    void work()
      .catch(setError)
      .finally(() => setBusy(false));
  };
  return { busy, error, submit };
}
