import { useState } from "preact/hooks";
import type { Confirmation, Me } from "../protocol";
import { request } from "../site/api";
import { Confirm } from "../site/Confirm";
import { Icon } from "../site/Icon";
import { leave } from "./leave";
import { PasswordField } from "./PasswordField";
import { useAccountText } from "./text";

/** The name is taken out of every game, and a bot may have played very many. */
export const DELETION_TIMEOUT_MS = 300_000;

export function OwnData({ me }: { me: Me }) {
  const text = useAccountText();
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  return (
    <section class="card">
      <h2>{text.yourData}</h2>
      <p>{text.dataExplained}</p>
      <div class="form-row">
        <a class="button" href="/api/me/export" download>
          <Icon name="download" />
          {text.download}
        </a>
        <button class="button warning" onClick={() => setConfirmation({ password: "" })}>
          {text.deleteAccount}
        </button>
      </div>
      {confirmation && (
        <Confirm
          title={text.deleteAccount}
          action={text.deleteForGood}
          onConfirm={() => request("DELETE", "/me", confirmation, DELETION_TIMEOUT_MS).then(leave)}
          onClose={() => setConfirmation(null)}
        >
          <p>{text.deletionExplained}</p>
          {me.rooms.length > 0 && <p>{text.deletionInPlay}</p>}
          {me.kind === "member" && (
            <PasswordField
              label={text.password}
              value={confirmation.password}
              onChange={(password) => setConfirmation({ password })}
            />
          )}
        </Confirm>
      )}
    </section>
  );
}
