import { useEffect } from "preact/hooks";
import type { Me } from "../protocol";
import { api, visitor } from "./api";
import { useStore } from "./store";

const RETRY_MS = 3_000;
let asking = false;

function ask(): void {
  if (asking) return;
  asking = true;
  api
    .me()
    .catch(() => visitor.value === undefined && setTimeout(ask, RETRY_MS))
    .finally(() => (asking = false));
}

// Another tab may have signed in or out meanwhile.
document.addEventListener("visibilitychange", () => document.hidden || ask());

/** The visitor: `null` for nobody, and `undefined` until the server has said. `api.me()` refreshes it. */
export function useMe(): Me | null | undefined {
  useEffect(() => {
    if (visitor.value === undefined) ask();
  }, []);
  return useStore(visitor);
}
