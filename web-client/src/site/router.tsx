import type { JSX } from "preact";
import { Store, useStore } from "./store";

const path = new Store(location.pathname);
addEventListener("popstate", () => path.set(location.pathname));

export function usePath(): string {
  return useStore(path);
}

export function navigate(to: string): void {
  if (to !== location.pathname) history.pushState(null, "", to);
  path.set(to);
  scrollTo(0, 0);
}

export function roomPath(id: string): string {
  return `/rooms/${id}`;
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
