import { useId, useState } from "preact/hooks";
import { LEARN_PAGES, useLearnText } from "../learn/text";
import { useSite } from "./about";
import { classes } from "./classes";
import { Icon } from "./Icon";
import logo from "./logo.svg";
import { useMe } from "./me";
import { Link, playerPath, signInPath, usePath } from "./router";
import { changeSettings, useSettings } from "./settings";
import { LANGUAGE_NAMES, SettingsButton } from "./SettingsButton";
import { useSiteText } from "./text";

export function Header() {
  const text = useSiteText();
  const { learn } = useLearnText();
  const me = useMe();
  const site = useSite();
  const path = usePath();
  const other = useSettings().language === "en" ? "ja" : "en";
  const [open, setOpen] = useState(false);
  const menu = useId();
  const link = (href: string, label: string, here = path === href) => (
    <Link href={href} aria-current={here ? "page" : undefined}>
      {label}
    </Link>
  );
  return (
    <header class="site-header" onKeyDown={(event) => event.key === "Escape" && setOpen(false)}>
      <Link href="/" class="brand">
        <img src={logo} alt="" width={30} height={30} />
        <bdi>{site.name}</bdi>
      </Link>
      <button
        type="button"
        class="icon-button menu-button"
        aria-label={text.menu}
        aria-expanded={open}
        aria-controls={menu}
        onClick={() => setOpen(!open)}
      >
        <Icon name={open ? "close" : "menu"} />
      </button>
      <nav
        id={menu}
        class={classes("site-links", { open })}
        aria-label={text.site}
        onClick={() => setOpen(false)}
      >
        <div>
          {(!site.require_sign_in || me) && (
            <>
              {link("/", text.lobby)}
              {link(
                LEARN_PAGES.puzzles,
                learn,
                Object.values(LEARN_PAGES).some((page) => path.startsWith(page)),
              )}
              {link("/leagues", text.leagues, /^\/(leagues|tournaments)/.test(path))}
              {link("/leaderboard", text.leaderboard)}
              {link("/history", text.history)}
              {link("/reference", text.reference)}
              {link("/bots", text.bots)}
              {me?.admin && link("/admin/people", text.admin, path.startsWith("/admin/"))}
            </>
          )}
        </div>
        <div>
          {me && (
            <Link
              href={playerPath(me.id)}
              class="own-name"
              title={text.profile}
              aria-current={path === playerPath(me.id) ? "page" : undefined}
            >
              <Icon name="person" />
              <bdi>{me.name}</bdi>
            </Link>
          )}
          {me && link("/account", text.account)}
          {me === null && link(signInPath("/sign-in"), text.signIn, path === "/sign-in")}
          {(me === null || me?.kind === "guest") &&
            link(signInPath("/sign-up"), text.signUp, path === "/sign-up")}
        </div>
      </nav>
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
  );
}
