import type { TournamentFormat } from "../protocol";
import { Choice, Switch } from "../site/fields";
import { NumberField } from "../site/inputs";
import { useTournamentText } from "./text";

export const DEFAULT_FORMAT: TournamentFormat = {
  entrants: "people",
  rounds: 4,
  seating: "mixed",
  has_final: false,
  time_limit_seconds: null,
  wait_seconds: 300,
  break_seconds: 300,
};

const ENTRANTS = ["people", "bots", "anybody"] as const;
const SEATINGS = ["mixed", "by_standing"] as const;

export function FormatFields({
  format,
  onChange,
}: {
  format: TournamentFormat;
  onChange: (format: TournamentFormat) => void;
}) {
  const text = useTournamentText();
  const change = (change: Partial<TournamentFormat>) => onChange({ ...format, ...change });
  const inMinutes = (field: "time_limit_seconds" | "wait_seconds" | "break_seconds") => ({
    value: format[field] && format[field] / 60,
    step: "any" as const,
    onChange: (minutes: number | null) => change({ [field]: minutes && Math.round(minutes * 60) }),
  });
  return (
    <>
      <Choice
        label={text.entrants}
        value={format.entrants}
        choices={ENTRANTS}
        names={text}
        onChange={(entrants) => change({ entrants })}
      />
      <Choice
        label={text.seating}
        value={format.seating}
        choices={SEATINGS}
        names={text}
        onChange={(seating) => change({ seating })}
      />
      <div class="form-row">
        <NumberField
          label={text.rounds}
          value={format.rounds}
          range={[1, 20]}
          onChange={(rounds) => change({ rounds: rounds ?? 1 })}
        />
        <NumberField
          label={text.timeLimit}
          {...inMinutes("time_limit_seconds")}
          range={[0.01, 360]}
          empty={text.noLimit}
        />
      </div>
      <small class="muted">{text.timeLimitIs}</small>
      <div class="form-row">
        <NumberField label={text.wait} {...inMinutes("wait_seconds")} range={[0.01, 60]} />
        <NumberField label={text.break} {...inMinutes("break_seconds")} range={[0, 20_160]} />
      </div>
      <Switch label={text.hasFinal} on={format.has_final} onChange={(on) => change({ has_final: on })} />
    </>
  );
}
