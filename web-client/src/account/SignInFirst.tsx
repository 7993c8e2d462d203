import { Page } from "../site/Page";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";

/** Shown in place of a page that needs an account, to a visitor who has none. */
export function SignInFirst({ title, reason }: { title: string; reason: string }) {
  const text = useSiteText();
  return (
    <Page title={title}>
      <section class="card">
        <h1>{title}</h1>
        <p>{reason}</p>
        <div class="buttons">
          <Link href={signInPath("/sign-in")} class="button primary">
            {text.signIn}
          </Link>
          <Link href={signInPath("/sign-up")} class="button">
            {text.signUp}
          </Link>
        </div>
      </section>
    </Page>
  );
}
