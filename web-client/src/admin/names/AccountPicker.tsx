import { useState } from "preact/hooks";
import { Pending } from "../../figures/layout";
import { useProfileText } from "../../profile/text";
import type { AdminList, Person } from "../../protocol";
import { query } from "../../site/api";
import { Dialog } from "../../site/Dialog";
import "../dashboard/dashboard.css";
import { useAdminData } from "../dashboard/useAdminData";
import { useNameText } from "./text";

const MOST_SHOWN = 8;

export function SearchField(props: { label: string; value: string; onChange: (value: string) => void }) {
  return (
    <label class="field">
      <span>{props.label}</span>
      <input
        type="search"
        maxLength={64}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </label>
  );
}

/** Asks whose an imported name is. */
export function AccountPicker(props: {
  name: string;
  onPick: (account: number) => void;
  onClose: () => void;
}) {
  const text = useNameText();
  const kinds = useProfileText();
  const [search, setSearch] = useState("");
  const { value, error } = useAdminData<AdminList<Person>>(`/people${query({ name: search })}`);
  const pick = (account: number, event: { currentTarget: HTMLElement }) => {
    props.onPick(account);
    event.currentTarget.closest("dialog")?.close();
  };
  return (
    <Dialog title={text.linkTo(props.name)} onClose={props.onClose}>
      <SearchField label={text.accountName} value={search} onChange={setSearch} />
      {!value && <Pending error={error} />}
      {value?.items.length === 0 && <p class="muted">{text.noAccount}</p>}
      <ul class="account-choices">
        {value?.items.slice(0, MOST_SHOWN).map(({ id, name, kind }) => (
          <li key={id}>
            <button class="button" onClick={(event) => pick(id, event)}>
              <bdi>{name}</bdi>
              <span class="badge">
                {kinds[kind]} #{id}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
