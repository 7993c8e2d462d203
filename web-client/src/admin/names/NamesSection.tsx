import { useState } from "preact/hooks";
import { whole } from "../../figures/formats";
import { Panel, Pending } from "../../figures/layout";
import { useFigureText } from "../../figures/text";
import type { ImportedName, ImportedNames, NameLink } from "../../protocol";
import { query, request } from "../../site/api";
import { DataTable, Empty } from "../../site/content";
import { ErrorLine } from "../../site/fields";
import { useSubmission } from "../../site/requests";
import { Link, playerPath } from "../../site/router";
import { useAdminData } from "../dashboard/useAdminData";
import { AccountPicker, SearchField } from "./AccountPicker";
import { useNameText } from "./text";

export function NamesSection() {
  const text = { ...useFigureText(), ...useNameText() };
  const [search, setSearch] = useState<string>();
  const [ends, setEnds] = useState<string[]>([]);
  const [linking, setLinking] = useState<string>();
  const { value, error, reload } = useAdminData<ImportedNames>(
    `/names${query({ search, after: ends.at(-1) })}`,
  );
  const change = useSubmission();
  const link = (link: NameLink) => change.submit(() => request("POST", "/admin/names", link).finally(reload));
  const next = value?.next;

  const row = ({ name, games, account, account_name }: ImportedName) => (
    <tr key={name}>
      <th scope="row" class="imported-name">
        <Link href={playerPath(`name:${name}`)}>
          <bdi>{name}</bdi>
        </Link>
      </th>
      <td class="number">{whole(games)}</td>
      <td class="imported-name">
        {account === null ? (
          "–"
        ) : (
          <Link href={playerPath(account)}>
            <bdi>{account_name}</bdi>
          </Link>
        )}
      </td>
      <td class="number">
        <button
          class="button small"
          aria-label={(account === null ? text.linkTo : text.unlinkName)(name)}
          onClick={() => (account === null ? setLinking(name) : link({ name, account: null }))}
        >
          {account === null ? text.link : text.unlink}
        </button>
      </td>
    </tr>
  );
  if (value?.names.length === 0 && search === undefined) {
    return (
      <Panel title={text.title}>
        <Empty title={text.none}>
          <Link href="/admin/jobs" class="button">
            {text.upload}
          </Link>
        </Empty>
      </Panel>
    );
  }
  return (
    <Panel title={text.title}>
      <p class="muted">{text.about}</p>
      <SearchField
        label={text.search}
        value={search ?? ""}
        onChange={(search) => {
          setSearch(search);
          setEnds([]);
        }}
      />
      <ErrorLine error={change.error} words={{ conflict: text.refused }} />
      {!value ? (
        <Pending error={error} />
      ) : value.names.length === 0 ? (
        <Empty title={text.noMatch} />
      ) : (
        <DataTable label={text.title}>
          <thead>
            <tr>
              <th>{text.name}</th>
              <th class="number">{text.games}</th>
              <th>{text.account}</th>
              <th>
                <span class="unseen">{text.action}</span>
              </th>
            </tr>
          </thead>
          <tbody>{value.names.map(row)}</tbody>
        </DataTable>
      )}
      {(next || ends.length > 0) && (
        <div class="row-actions">
          <button
            class="button small"
            disabled={ends.length === 0}
            onClick={() => setEnds(ends.slice(0, -1))}
          >
            {text.previous}
          </button>
          <button class="button small" disabled={!next} onClick={() => next && setEnds([...ends, next])}>
            {text.next}
          </button>
        </div>
      )}
      {linking !== undefined && (
        <AccountPicker
          name={linking}
          onClose={() => setLinking(undefined)}
          onPick={(account) => link({ name: linking, account })}
        />
      )}
    </Panel>
  );
}
