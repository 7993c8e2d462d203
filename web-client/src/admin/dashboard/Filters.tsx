import type { ComponentChildren } from "preact";
import type { OpponentKind } from "../../protocol";
import { query } from "../../site/api";
import { Choice } from "../../site/fields";
import { Store, useStore } from "../../site/store";
import "./dashboard.css";
import { Select } from "./controls";
import { useDashboardText } from "./text";

const PERIODS = ["all", "7", "30", "365", "custom"] as const;
const OPEN_SEATS = ["", "people", "bots"] as const;
const DAY_MS = 86_400_000;

interface Filter {
  period: (typeof PERIODS)[number];
  from: string;
  to: string;
  opponents: OpponentKind | "";
}

/** Shared by the sections, so that it stays as it was set from one to the next. */
const filter = new Store<Filter>({ period: "all", from: "", to: "", opponents: "" });

/** The filter as a query string, which is empty when nothing is filtered. */
export function useFilterQuery(more: Record<string, string | undefined> = {}): string {
  const { from, to, opponents } = useStore(filter);
  return query({ from, to, opponents, ...more });
}

/** `children` are further fields, which come first. */
export function Filters({ children }: { children?: ComponentChildren }) {
  const text = useDashboardText();
  const now = useStore(filter);
  const change = (change: Partial<Filter>) => filter.set({ ...now, ...change });
  const choosePeriod = (period: Filter["period"]) => {
    const days = Number(period);
    const from = days ? new Date(Date.now() - (days - 1) * DAY_MS).toISOString().slice(0, 10) : "";
    change(period === "custom" ? { period } : { period, from, to: "" });
  };
  const date = (end: "from" | "to") => (
    <label class="field">
      <span>{text[end]}</span>
      <input
        type="date"
        max="9999-12-31"
        value={now[end]}
        onChange={(event) => change({ [end]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <div class="card filters">
      <div class="form-row">
        {children}
        <Select
          label={text.period}
          value={now.period}
          choices={PERIODS}
          names={text.periods}
          onChange={choosePeriod}
        />
        {now.period === "custom" && [date("from"), date("to")]}
        <Choice
          label={text.opponents}
          value={now.opponents}
          choices={OPEN_SEATS}
          names={text.opponentKinds}
          onChange={(opponents) => change({ opponents })}
        />
      </div>
    </div>
  );
}
