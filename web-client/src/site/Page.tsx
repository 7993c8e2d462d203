import type { ComponentChildren } from "preact";
import logo from "./logo.svg";
import { Link } from "./router";
import { changeSettings, useSettings } from "./settings";
import { LANGUAGE_NAMES, SettingsButton } from "./SettingsButton";
import { useSiteText } from "./text";

/** The frame of every page but the table. */
export function Page({ children }: { children: ComponentChildren }) {
  const other = useSettings().language === "en" ? "ja" : "en";
  return (
    <div class="page">
      <header>
        <Link href="/" class="brand">
          <img src={logo} alt="" width={30} height={30} />
          Yomi
        </Link>
        <button
          type="button"
          class="button quiet"
          lang={other}
          onClick={() => changeSettings({ language: other })}
        >
          {LANGUAGE_NAMES[other]}
        </button>
        <SettingsButton />
      </header>
      <main>{children}</main>
    </div>
  );
}

/** A page that has one thing to say, and a way home. */
export function Message({ title, children }: { title: string; children?: ComponentChildren }) {
  const text = useSiteText();
  return (
    <Page>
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
