import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { AdminList } from "../../protocol";
import { query } from "../../site/api";
import { DataTable, Empty } from "../../site/content";
import { ErrorLine } from "../../site/fields";
import { Icon } from "../../site/Icon";
import { Loading } from "../../site/Page";
import { useResource } from "../../site/requests";
import { useSettings } from "../../site/settings";
import "./moderation.css";
import { useModerationText } from "./text";

/** One of the admins' lists, a page at a time. It goes back to the first page when the filters change. */
export function usePages<T>(path: string, filters: Record<string, string> = {}, refreshMs?: number) {
  const filter = query(filters);
  const [place, setPlace] = useState({ filter, page: 0 });
  const page = place.filter === filter ? place.page : 0;
  return {
    ...useResource<AdminList<T>>(path + query({ ...filters, page }), refreshMs),
    page,
    turnTo: (page: number) => setPlace({ filter, page }),
    csvUrl: `/api${path}${query({ ...filters, format: "csv" })}`,
  };
}

interface Props<T> {
  title: string;
  empty: string;
  pages: ReturnType<typeof usePages<T>>;
  columns: string[];
  row: (item: T) => ComponentChildren;
  /** Between the title and the table. */
  children?: ComponentChildren;
}

export function PagedTable<T>({ title, empty, pages, columns, row, children }: Props<T>) {
  const text = useModerationText();
  const { value: list, error, page, turnTo } = pages;
  return (
    <section class="card moderation">
      <div class="heading">
        <h2>{title}</h2>
        <a class="button small" href={pages.csvUrl} download>
          <Icon name="download" />
          {text.csv}
        </a>
      </div>
      {children}
      <ErrorLine error={error} />
      {!list && !error && <Loading />}
      {list?.items.length === 0 && <Empty title={empty} />}
      {!!list?.items.length && (
        <DataTable label={title}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{list.items.map(row)}</tbody>
        </DataTable>
      )}
      {(page > 0 || list?.more) && (
        <div class="row-actions">
          <button class="button small" disabled={page === 0} onClick={() => turnTo(page - 1)}>
            {text.newer}
          </button>
          <button class="button small" disabled={!list?.more} onClick={() => turnTo(page + 1)}>
            {text.older}
          </button>
        </div>
      )}
    </section>
  );
}

export function Time({ at, dayOnly }: { at: number; dayOnly?: boolean }) {
  const { language } = useSettings();
  const date = new Date(at);
  const shown = date.toLocaleString(language, {
    dateStyle: "medium",
    timeStyle: dayOnly ? undefined : "short",
  });
  return <time dateTime={date.toISOString()}>{shown}</time>;
}
