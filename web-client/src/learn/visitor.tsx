import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { SignInToPlay, useMustSignIn } from "../account/SignInToPlay";
import { api } from "../site/api";
import { NameField } from "../site/fields";
import { useMe } from "../site/me";

interface Naming {
  /** For a form. It is there only for a visitor who has no name yet. */
  field: ComponentChildren;
  /** Makes such a visitor a guest. */
  ensureAccount: () => Promise<void>;
}

export function useNaming(): Naming {
  const me = useMe();
  const mustSignIn = useMustSignIn();
  const [name, setName] = useState("");
  return {
    field: mustSignIn ? (
      <SignInToPlay />
    ) : (
      me === null && <NameField name={name} onChange={setName} autofocus={false} />
    ),
    async ensureAccount() {
      if (!me && name.trim()) await api.goBy(name.trim());
    },
  };
}
