import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { useSite } from "./about";
import { Header } from "./Header";
import { Link } from "./router";
import { useSiteText } from "./text";

interface PageProps {
  /** For the browser's tab. */
  title?: string;
  /** A `narrow` page is a form in the middle of the screen. The others start at the top. */
  width?: "narrow" | "medium" | "wide";
  children: ComponentChildren;
}

/** The frame of every page but the table. */
export function Page({ title, width = "narrow", children }: PageProps) {
  const { name } = useSite();
  useEffect(() => {
    document.title = title && title !== name ? `${title} · ${name}` : name;
    return () => void (document.title = name);
  }, [title, name]);
  return (
    <div class="page">
      <Header />
      <main class={width}>{children}</main>
    </div>
  );
}

/** A page with one message and a link to the lobby. */
export function Message({ title, children }: { title: string; children?: ComponentChildren }) {
  const text = useSiteText();
  return (
    <Page title={title}>
      <section class="card">
        <h1>{title}</h1>
        {children}
        <Link href="/" class="button">
          {text.home}
        </Link>
      </section>
    </Page>
  );
}

export function Loading() {
  const text = useSiteText();
  return (
    <p class="loading" role="status">
      {text.loading}
    </p>
  );
}
