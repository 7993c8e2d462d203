import { useMe } from "../site/me";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import { EntryForm } from "./EntryForm";
import { useAccountText } from "./text";

export function SignUpPage() {
  const text = { ...useSiteText(), ...useAccountText() };
  const guest = useMe()?.kind === "guest";
  return (
    <EntryForm
      fresh
      title={text.signUp}
      action={text.createAccount}
      note={guest ? text.keepsGuest : text.whyJoin}
    >
      <p>
        {text.haveAccount} <Link href={signInPath("/sign-in")}>{text.signIn}</Link>
      </p>
    </EntryForm>
  );
}
