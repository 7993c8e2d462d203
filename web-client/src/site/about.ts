import type { Site } from "../protocol";
import { savedStore, useStore } from "./store";

const isFlag = (saved: unknown) => typeof saved === "boolean";

/** What the server last said of itself. It is saved, so that a page starts with the right name. */
export const site = savedStore<Site>(
  "yomi.site",
  { name: "Yomi", invite_only: false, no_guests: false, require_sign_in: false },
  {
    name: (saved) => typeof saved === "string",
    invite_only: isFlag,
    no_guests: isFlag,
    require_sign_in: isFlag,
  },
);

export function useSite(): Site {
  return useStore(site);
}
