import { useSite } from "../site/about";
import { useMe } from "../site/me";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";

/** Whether the visitor has no account, on a server where a name alone will not do. */
export function useMustSignIn(): boolean {
  const me = useMe();
  return useSite().no_guests && me === null;
}

export function SignInToPlay() {
  return (
    <Link href={signInPath("/sign-in")} class="button primary">
      {useSiteText().signInToPlay}
    </Link>
  );
}
