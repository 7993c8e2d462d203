import type { ComponentType } from "preact";

type Page = ComponentType<{ id: string }>;

/** Pages by their path. A path may have one part in braces, which its page gets, decoded, as `id`. */
export type Routes = Record<string, Page>;

export function findRoute(routes: Routes, path: string): { Page: Page; id: string } | null {
  for (const [pattern, Page] of Object.entries(routes)) {
    const match = new RegExp(`^${pattern.replace(/\{\w+\}/, "([^/]+)")}/?$`).exec(path);
    try {
      if (match) return { Page, id: decodeURIComponent(match[1] ?? "") };
    } catch {
      // A broken percent escape names no page.
    }
  }
  return null;
}
