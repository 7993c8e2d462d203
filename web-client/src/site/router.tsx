import type { JSX } from "preact";
import { Store, useStore } from "./store";

const path = new Store(location.pathname);
addEventListener("popstate", () => path.set(location.pathname));

export function usePath(): string {
  return useStore(path);
}

export function navigate(to: string, { replace = false } = {}): void {
  if (replace) history.replaceState(null, "", to);
  else if (to !== location.pathname + location.search + location.hash) history.pushState(null, "", to);
  path.set(location.pathname);
  scrollTo(0, 0);
}

export function roomPath(id: string): string {
  return `/rooms/${id}`;
}

export function watchPath(id: string): string {
  return `/watch/${id}`;
}

export function gamePath(id: string): string {
  return `/games/${id}`;
}

export function leaguePath(id: string): string {
  return `/leagues/${id}`;
}

export function tournamentPath(id: string): string {
  return `/tournaments/${id}`;
}

/** One puzzle by its id, or a series such as `daily`. */
export function puzzlePath(id: string): string {
  return `/puzzles/${id}`;
}

/** The visitor's own mistakes as puzzles: all, or those of one game. */
export function mistakesPath(game?: string): string {
  return puzzlePath("mistakes") + (game ? `?game=${game}` : "");
}

/** The profile of an account, by its id, or of `ai:SPEC`. */
export function playerPath(player: number | string): string {
  return `/players/${encodeURIComponent(player)}`;
}

/** Where to go after signing in or up. It is never another site. */
export function returnPath(): string {
  const entering = /^\/sign-(in|up)/;
  const wanted = entering.test(location.pathname)
    ? (new URLSearchParams(location.search).get("next") ?? "/")
    : location.pathname + location.search;
  return /^\/\w/.test(wanted) && !entering.test(wanted) ? wanted : "/";
}

/** A way to sign in or up that leads back to this page. */
export function signInPath(page: "/sign-in" | "/sign-up"): string {
  const next = returnPath();
  return next === "/" ? page : `${page}?next=${encodeURIComponent(next)}`;
}

/** A link within the site, followed without loading the page again. */
export function Link(props: JSX.HTMLAttributes<HTMLAnchorElement> & { href: string }) {
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(props.href);
  };
  return <a {...props} onClick={follow} />;
}
