import { useSite } from "../site/about";
import { useMe } from "../site/me";
import { Page } from "../site/Page";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import { EntryForm } from "./EntryForm";
import { useAccountText } from "./text";

export function SignUpPage() {
  const text = { ...useSiteText(), ...useAccountText() };
  const guest = useMe()?.kind === "guest";
  const signIn = (
    <p>
      {text.haveAccount} <Link href={signInPath("/sign-in")}>{text.signIn}</Link>
    </p>
  );
  if (useSite().invite_only && !new URLSearchParams(location.search).has("invitation")) {
    return (
      <Page title={text.signUp}>
        <section class="card">
          <h1>{text.signUp}</h1>
          <p>{text.needsInvitation}</p>
          {signIn}
        </section>
      </Page>
    );
  }
  return (
    <EntryForm
      fresh
      title={text.signUp}
      action={text.createAccount}
      note={guest ? text.keepsGuest : text.whyJoin}
    >
      {signIn}
    </EntryForm>
  );
}
