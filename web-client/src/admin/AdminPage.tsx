import { defineText } from "../site/language";
import { useMe } from "../site/me";
import { Loading, Message, Page } from "../site/Page";
import { Link, signInPath } from "../site/router";
import { useSettings } from "../site/settings";
import { useSiteText } from "../site/text";
import { SECTIONS } from "./sections";

const useText = defineText({
  adminsOnly: ["This page is for admins", "管理者専用のページです"],
});

export function AdminPage({ id }: { id: string }) {
  const text = { ...useSiteText(), ...useText() };
  const column = useSettings().language === "en" ? 0 : 1;
  const me = useMe();
  const section = Object.hasOwn(SECTIONS, id) && SECTIONS[id];

  if (!section) return <Message title={text.noSuchPage} />;
  if (me === undefined) return <Loading />;
  if (!me?.admin) {
    return (
      <Message title={text.adminsOnly}>
        {me?.kind !== "member" && (
          <Link href={signInPath("/sign-in")} class="button primary">
            {text.signIn}
          </Link>
        )}
      </Message>
    );
  }
  return (
    <Page width="wide" title={`${section.title[column]} · ${text.admin}`}>
      <h1>{text.admin}</h1>
      <nav class="tabs" aria-label={text.admin}>
        {Object.entries(SECTIONS).map(([key, { title }]) => (
          <Link key={key} href={`/admin/${key}`} aria-current={key === id ? "page" : undefined}>
            {title[column]}
          </Link>
        ))}
      </nav>
      <section.Content />
    </Page>
  );
}
