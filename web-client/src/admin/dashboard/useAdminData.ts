import { useEffect, useState } from "preact/hooks";
import { useResource } from "../../site/requests";

const POLL_MS = 1_000;

/** Loads `/api/admin{path}`, and again every second for as long as `isChanging` says so of the last answer. */
export function useAdminData<T>(path: string, isChanging?: (value: T) => boolean) {
  const [polling, setPolling] = useState(false);
  const loaded = useResource<T>(`/admin${path}`, polling ? POLL_MS : undefined);
  // Keep polling after a failed request, so that a job's progress survives a restart of the server.
  const changing = loaded.value === undefined ? polling : (isChanging?.(loaded.value) ?? false);
  useEffect(() => setPolling(changing), [changing]);
  return loaded;
}
