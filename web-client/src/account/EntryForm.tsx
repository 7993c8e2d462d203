import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Credentials, SignUp } from "../protocol";
import { api, request } from "../site/api";
import { ErrorLine, NameField } from "../site/fields";
import { useMe } from "../site/me";
import { Page } from "../site/Page";
import { useSubmission } from "../site/requests";
import { navigate, returnPath } from "../site/router";
import { PasswordField } from "./PasswordField";
import { useAccountText } from "./text";

interface Props {
  /** Whether the form signs up rather than signs in. */
  fresh?: boolean;
  title: string;
  action: string;
  note: string | undefined;
  children: ComponentChildren;
}

/** Asks for a name and a password, and goes back to where the visitor came from once they are a member. */
export function EntryForm({ fresh, title, action, note, children }: Props) {
  const text = useAccountText();
  const me = useMe();
  const [typed, setTyped] = useState<string>();
  const [password, setPassword] = useState("");
  const { busy, error, submit } = useSubmission();
  const name = typed ?? (fresh ? me?.name : undefined) ?? "";
  useEffect(() => {
    if (me?.kind === "member") navigate(returnPath(), { replace: true });
  }, [me]);

  const enter = (event: Event) => {
    event.preventDefault();
    submit(async () => {
      const body: SignUp = {
        name,
        password,
        invitation: new URLSearchParams(location.search).get("invitation"),
      };
      await request<Credentials>("POST", fresh ? "/members" : "/sessions", body);
      await api.me();
    });
  };
  return (
    <Page title={title}>
      <form class="card" onSubmit={enter}>
        <h1>{title}</h1>
        {note && <p class="muted">{note}</p>}
        <NameField label={text.name} autocomplete="username" name={name} onChange={setTyped} />
        <PasswordField label={text.password} fresh={fresh} value={password} onChange={setPassword} />
        <ErrorLine
          error={error}
          words={{ unauthorized: text.wrongPair, forbidden: fresh ? text.badInvitation : undefined }}
        />
        <button class="button primary" disabled={busy}>
          {action}
        </button>
        {children}
      </form>
    </Page>
  );
}
