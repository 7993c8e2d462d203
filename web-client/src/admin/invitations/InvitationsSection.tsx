import { useState } from "preact/hooks";
import { useDates } from "../../figures/formats";
import { Panel } from "../../figures/layout";
import type { Invitation, NewInvitation } from "../../protocol";
import { useSite } from "../../site/about";
import { ActionButton } from "../../site/ActionButton";
import { request } from "../../site/api";
import { CopyLink } from "../../site/CopyLink";
import { ErrorLine } from "../../site/fields";
import { NumberField } from "../../site/inputs";
import { defineText } from "../../site/language";
import { useResource, useSubmission } from "../../site/requests";

const useText = defineText({
  invitations: ["Invitations to sign up", "新規登録の招待"],
  notNeeded: [
    "Anybody can sign up here. Start the server with --invite-only or --private to ask for an invitation.",
    "現在は誰でも登録できます。招待制にするには --invite-only か --private を付けてサーバーを起動してください。",
  ],
  uses: ["People", "人数"],
  days: ["Days", "有効日数"],
  invite: ["Make a link", "リンクを作る"],
  withdraw: ["Withdraw", "取り消す"],
  terms: [
    (uses: number, until: string) => `For ${uses} more, until ${until}`,
    (uses: number, until: string) => `あと${uses}人、${until}まで`,
  ],
});

const PATH = "/admin/invitations";

export function InvitationsSection() {
  const text = useText();
  const site = useSite();
  const { moment } = useDates();
  const invitations = useResource<Invitation[]>(PATH);
  const [terms, setTerms] = useState<NewInvitation>({ uses: 1, days: 7 });
  const { busy, error, submit } = useSubmission();
  const invite = (event: Event) => {
    event.preventDefault();
    submit(() => request("POST", PATH, terms).then(invitations.reload));
  };
  return (
    <Panel title={text.invitations}>
      {!site.invite_only && <p class="muted">{text.notNeeded}</p>}
      <form class="form-row" onSubmit={invite}>
        <NumberField
          label={text.uses}
          value={terms.uses}
          range={[1, 1_000]}
          onChange={(uses) => setTerms({ ...terms, uses: uses ?? 1 })}
        />
        <NumberField
          label={text.days}
          value={terms.days}
          range={[1, 365]}
          onChange={(days) => setTerms({ ...terms, days: days ?? 1 })}
        />
        <button class="button primary" disabled={busy}>
          {text.invite}
        </button>
      </form>
      <ErrorLine error={error ?? invitations.error} />
      {invitations.value?.map(({ code, uses_left: uses, expires_at: expiry }) => (
        <div key={code} class="form-row">
          <CopyLink
            label={text.terms(uses, moment(expiry))}
            url={`${location.origin}/sign-up?invitation=${code}`}
          />
          <ActionButton
            label={text.withdraw}
            look="warning"
            action={() => request("DELETE", `${PATH}/${code}`).then(invitations.reload)}
          />
        </div>
      ))}
    </Panel>
  );
}
