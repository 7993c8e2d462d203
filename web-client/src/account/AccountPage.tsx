import { useState } from "preact/hooks";
import type { Me } from "../protocol";
import { request } from "../site/api";
import { Confirm } from "../site/Confirm";
import { ErrorLine } from "../site/fields";
import { useMe } from "../site/me";
import { Loading, Page } from "../site/Page";
import { useSubmission } from "../site/requests";
import { Link, playerPath, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import "./account.css";
import { leave } from "./leave";
import { OwnData } from "./OwnData";
import { PasswordForm } from "./PasswordForm";
import { SignInFirst } from "./SignInFirst";
import { useAccountText } from "./text";

export function AccountPage() {
  const text = { ...useSiteText(), ...useAccountText() };
  const me = useMe();
  if (me === undefined) return <Loading />;
  if (me === null) return <SignInFirst title={text.account} reason={text.whyJoin} />;
  return (
    <Page width="medium" title={text.account}>
      <h1>{text.account}</h1>
      <section class="card">
        <div class="heading">
          <h2 class="account-name">
            <bdi>{me.name}</bdi> <span class="badge">{me.admin ? text.anAdmin : text[me.kind]}</span>
          </h2>
          <Link href={playerPath(me.id)} class="button small">
            {text.profile}
          </Link>
        </div>
        {me.kind === "guest" && <p>{text.guestExplained}</p>}
        <SessionActions me={me} />
      </section>
      {me.kind === "member" && <PasswordForm name={me.name} />}
      <OwnData me={me} />
    </Page>
  );
}

/** Signing up for a guest, and signing out for anybody. */
function SessionActions({ me }: { me: Me }) {
  const text = { ...useSiteText(), ...useAccountText() };
  const { busy, error, submit } = useSubmission();
  const [asking, setAsking] = useState(false);
  const guest = me.kind === "guest";
  const signOut = (path: string) => request("DELETE", path).then(leave);
  return (
    <>
      <div class="form-row">
        {guest ? (
          <Link href={signInPath("/sign-up")} class="button primary">
            {text.createAccount}
          </Link>
        ) : (
          <button class="button" disabled={busy} onClick={() => submit(() => signOut("/sessions/current"))}>
            {text.signOut}
          </button>
        )}
        <button class="button" onClick={() => setAsking(true)}>
          {guest ? text.signOut : text.signOutEverywhere}
        </button>
      </div>
      <ErrorLine error={error} />
      {asking && (
        <Confirm
          title={guest ? text.signOut : text.signOutEverywhere}
          action={text.signOut}
          harmless={!guest}
          onConfirm={() => signOut("/sessions")}
          onClose={() => setAsking(false)}
        >
          <p>{guest ? text.guestLeaves : text.everywhereExplained}</p>
        </Confirm>
      )}
    </>
  );
}
