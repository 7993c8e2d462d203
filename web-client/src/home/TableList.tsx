import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import type { RoomInfo } from "../protocol";
import { TableBadge } from "../room/Seats";
import { useTableSummary } from "../room/summary";
import { PlayerName } from "../site/PlayerName";
import { Link } from "../site/router";
import { useHomeText } from "./text";

interface Props {
  title: string;
  tables: RoomInfo[] | undefined;
  /** The words on each table's link, and where it leads. */
  action: string;
  path: (id: string) => string;
  empty?: string;
  /** What stands beside the title. */
  children?: ComponentChildren;
}

export function TableList({ title, tables, action, path, empty, children }: Props) {
  const id = useId();
  return (
    <section class="card table-list" aria-labelledby={id} aria-busy={!tables}>
      <div class="heading">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
      {tables?.length ? (
        <ul>
          {tables.map((table) => (
            <TableRow key={table.id} table={table} action={action} href={path(table.id)} />
          ))}
        </ul>
      ) : (
        <p class="muted">{tables ? empty : "…"}</p>
      )}
    </section>
  );
}

function TableRow({ table, action, href }: { table: RoomInfo; action: string; href: string }) {
  const text = useHomeText();
  const summarise = useTableSummary();
  const id = useId();
  const open = table.seats.filter((seat) => seat.kind === "open").length;
  const others = table.seats.filter((_, seat) => seat !== table.you);
  const taken = others.flatMap((seat) => (seat.kind === "open" ? [] : [seat]));
  // People first, and an AI that has several seats only once.
  const ai = taken.filter((seat) => seat.kind === "ai").map((seat) => seat.name);
  return (
    <li>
      <div id={id}>
        <p class="table-players">
          {taken.map((seat, index) => seat.kind !== "ai" && <PlayerName key={index} {...seat} />)}
          {[...new Set(ai)].map((name) => (
            <PlayerName
              key={name}
              kind="ai"
              name={name}
              seats={ai.filter((other) => other === name).length}
            />
          ))}
          {open > 0 && <span class="open-seats">{text.openSeats(open)}</span>}
        </p>
        <p class="muted">
          <TableBadge table={table} /> {summarise(table)}
        </p>
      </div>
      <Link href={href} class="button small" aria-describedby={id}>
        {action}
      </Link>
    </li>
  );
}
