import { useState } from "preact/hooks";
import type { Credentials, PasswordChange } from "../protocol";
import { request } from "../site/api";
import { ErrorLine } from "../site/fields";
import { useSubmission } from "../site/requests";
import { PasswordField } from "./PasswordField";
import { useAccountText } from "./text";

const BLANK: PasswordChange = { current: "", new: "" };

export function PasswordForm({ name }: { name: string }) {
  const text = useAccountText();
  const [change, setChange] = useState(BLANK);
  const [changed, setChanged] = useState(false);
  const { busy, error, submit } = useSubmission();
  const send = (event: Event) => {
    event.preventDefault();
    setChanged(false);
    submit(async () => {
      await request<Credentials>("PUT", "/me/password", change);
      setChange(BLANK);
      setChanged(true);
    });
  };
  return (
    <form class="card" onSubmit={send}>
      <h2>{text.password}</h2>
      {/* It tells a password manager whose password this is. */}
      <input hidden readOnly autocomplete="username" value={name} />
      <div class="password-pair">
        <PasswordField
          label={text.currentPassword}
          value={change.current}
          onChange={(current) => setChange({ ...change, current })}
        />
        <PasswordField
          fresh
          label={text.newPassword}
          value={change.new}
          onChange={(typed) => setChange({ ...change, new: typed })}
        />
      </div>
      <ErrorLine error={error} />
      <div class="form-row centred">
        <button class="button" disabled={busy}>
          {text.changePassword}
        </button>
        <p class="success" role="status">
          {changed && text.passwordChanged}
        </p>
      </div>
    </form>
  );
}
