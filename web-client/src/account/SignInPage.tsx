import { useMe } from "../site/me";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import { EntryForm } from "./EntryForm";
import { useAccountText } from "./text";

export function SignInPage() {
  const text = { ...useSiteText(), ...useAccountText() };
  const guest = useMe()?.kind === "guest";
  return (
    <EntryForm title={text.signIn} action={text.signIn} note={guest ? text.leavesGuest : undefined}>
      <p>
        {text.newHere} <Link href={signInPath("/sign-up")}>{text.signUp}</Link>
      </p>
      <p class="muted">{text.forgot}</p>
    </EntryForm>
  );
}
