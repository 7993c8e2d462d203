import { useState } from "preact/hooks";
import { useAccountText } from "../../account/text";
import type { NewPassword, Person } from "../../protocol";
import { request } from "../../site/api";
import { Confirm } from "../../site/Confirm";
import { CopyLink } from "../../site/CopyLink";
import { Dialog } from "../../site/Dialog";
import { Link, playerPath } from "../../site/router";
import { PagedTable, Time, usePages } from "./PagedTable";
import { useModerationText } from "./text";

const GROUPS = ["all", "member", "guest", "bot", "admin", "banned"] as const;

const STEPS = {
  reset: ["POST", "password"],
  revoke: ["DELETE", "tokens"],
  ban: ["PUT", "ban"],
  unban: ["DELETE", "ban"],
} as const;
type Step = keyof typeof STEPS;

function stepsFor({ admin, kind, tokens, banned }: Person): Step[] {
  const allowed = { reset: kind === "member", revoke: tokens > 0, ban: !banned, unban: banned };
  return admin ? [] : (Object.keys(STEPS) as Step[]).filter((step) => allowed[step]);
}

export function PeopleSection() {
  const text = { ...useAccountText(), ...useModerationText() };
  const [name, setName] = useState("");
  const [group, setGroup] = useState("all");
  const pages = usePages<Person>("/admin/people", { name, group });
  const [asking, setAsking] = useState<{ step: Step; person: Person } | null>(null);
  const [issued, setIssued] = useState<(NewPassword & { name: string }) | null>(null);

  const take = async (step: Step, person: Person) => {
    const [method, part] = STEPS[step];
    const answer = await request<NewPassword | undefined>(method, `/admin/people/${person.id}/${part}`);
    if (answer) setIssued({ ...answer, name: person.name });
    pages.reload();
  };
  return (
    <>
      <PagedTable
        title={text.people}
        empty={text.nobody}
        pages={pages}
        columns={[text.name, text.kind, text.joined, text.games, text.tokens, text.actions]}
        row={(person) => (
          <PersonRow key={person.id} person={person} onStep={(step) => setAsking({ step, person })} />
        )}
      >
        <div class="form-row people-filters" role="search">
          <label class="field">
            <span>{text.search}</span>
            <input
              type="search"
              maxLength={24}
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          </label>
          <label class="field">
            <span>{text.show}</span>
            <select value={group} onChange={(event) => setGroup(event.currentTarget.value)}>
              {GROUPS.map((key) => (
                <option key={key} value={key}>
                  {text[key === "admin" ? "anAdmin" : key]}
                </option>
              ))}
            </select>
          </label>
        </div>
      </PagedTable>
      {asking && (
        <Confirm
          title={`${text[asking.step]}: ${asking.person.name}`}
          action={text[asking.step]}
          harmless={asking.step === "unban"}
          onConfirm={() => take(asking.step, asking.person)}
          onClose={() => setAsking(null)}
        >
          <p>{text[`${asking.step}Explained`]}</p>
        </Confirm>
      )}
      {issued && !asking && (
        <Dialog title={issued.name} onClose={() => setIssued(null)}>
          <CopyLink label={text.newPassword} url={issued.password} />
          <p>{text.passOn}</p>
        </Dialog>
      )}
    </>
  );
}

function PersonRow({ person, onStep }: { person: Person; onStep: (step: Step) => void }) {
  const text = { ...useAccountText(), ...useModerationText() };
  return (
    <tr>
      <td class="lead">
        <Link href={playerPath(person.id)}>
          <bdi>{person.name}</bdi>
        </Link>{" "}
        {person.banned && <span class="badge warning">{text.banned}</span>}{" "}
        {person.owner_banned && <span class="badge warning">{text.ownerBanned}</span>}
        {person.owner !== null && (
          <p class="muted">
            {text.ownedBy} <bdi>{person.owner}</bdi>
          </p>
        )}
      </td>
      <td>
        <span class="badge">{person.admin ? text.anAdmin : text[person.kind]}</span>
      </td>
      <td>
        <Time at={person.created_at} dayOnly />
      </td>
      <td data-label={text.games}>{person.games}</td>
      <td data-label={text.tokens}>{person.tokens}</td>
      <td class="steps">
        <div class="row-actions">
          {stepsFor(person).map((step) => (
            // Ban and unban share a key, so that the focus stays when one turns into the other.
            <button key={STEPS[step][1]} class="button small" onClick={() => onStep(step)}>
              {text[step]}
            </button>
          ))}
        </div>
      </td>
    </tr>
  );
}
