import type { ComponentChildren } from "preact";
import { Page } from "../site/Page";
import { Link } from "../site/router";
import { LEARN_PAGES, type LearnPageName, useLearnText } from "./text";

interface Props {
  name: LearnPageName;
  width?: "medium" | "wide";
  children: ComponentChildren;
}

/** The frame of the pages for getting better, with a tab for each. */
export function LearnPage({ name, width = "medium", children }: Props) {
  const text = useLearnText();
  return (
    <Page title={text[name]} width={width}>
      <nav class="tabs snug" aria-label={text.learn}>
        {Object.entries(LEARN_PAGES).map(([page, path]) => (
          <Link key={page} href={path} aria-current={page === name ? "page" : undefined}>
            {text[page as LearnPageName]}
          </Link>
        ))}
      </nav>
      {children}
    </Page>
  );
}
