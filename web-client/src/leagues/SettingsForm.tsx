import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { CLOCKS } from "../home/options";
import type { LeagueSettings } from "../protocol";
import { GameChoice } from "../room/GameChoice";
import { Choice, ErrorLine, Switch } from "../site/fields";
import { DateField, NumberField, TextField } from "../site/inputs";
import { presetFor } from "../rules/rules";
import { useSubmission } from "../site/requests";
import { dayOf, startOf } from "./dates";
import { TableFields } from "./TableFields";
import { useLeagueText } from "./text";

export const DEFAULT_SETTINGS: LeagueSettings = {
  name: "",
  description: "",
  members_only: false,
  starts_at: null,
  ends_at: null,
  table: {
    game: "riichi",
    length: "south",
    rules: "tenhou",
    house_rules: {},
    variant: "standard",
    pace: "human",
    clock: CLOCKS.standard,
    ai: null,
  },
  ranking: { by: "total" },
  least_games: 0,
};

const RANKINGS = ["total", "average", "best_run"] as const;
const USUAL_RUN = 5;

interface Props {
  initial: LeagueSettings;
  action: string;
  /** A tournament has these in place of a season's dates and ranking. */
  formatFields?: ComponentChildren;
  onSubmit: (settings: LeagueSettings) => Promise<unknown>;
}

export function SettingsForm({ initial, action, formatFields, onSubmit }: Props) {
  const text = useLeagueText();
  const [settings, setSettings] = useState(initial);
  const [saved, setSaved] = useState<LeagueSettings>();
  const { busy, error, submit } = useSubmission();
  const change = (change: Partial<LeagueSettings>) => setSettings({ ...settings, ...change });
  const save = (event: Event) => {
    event.preventDefault();
    submit(() => onSubmit(settings).then(() => setSaved(settings)));
  };
  return (
    <form class="card league-form" onSubmit={save}>
      <TextField label={text.name} value={settings.name} longest={60} onChange={(name) => change({ name })} />
      <label class="field">
        <span>{text.description}</span>
        <textarea
          rows={3}
          maxLength={2_000}
          value={settings.description}
          onInput={(event) => change({ description: event.currentTarget.value })}
        />
      </label>
      <div class="field">
        <Switch
          label={text.membersOnly}
          on={settings.members_only}
          onChange={(on) => change({ members_only: on })}
        />
        <small class="muted">{text.membersOnlyIs}</small>
      </div>
      <hr />
      {formatFields ?? <SeasonFields settings={settings} onChange={change} />}
      <hr />
      {initial === DEFAULT_SETTINGS && (
        <GameChoice
          value={settings.table.game}
          onChange={(game) =>
            change({
              table: {
                ...settings.table,
                game,
                rules: presetFor(game, settings.table.rules),
                house_rules: {},
                ai: null,
              },
            })
          }
        />
      )}
      <TableFields
        table={settings.table}
        isTournament={!!formatFields}
        onChange={(table) => change({ table })}
      />
      <ErrorLine error={error} />
      {saved === settings && !error && (
        <p class="success" role="status">
          {text.saved}
        </p>
      )}
      <button class="button primary" disabled={busy}>
        {action}
      </button>
    </form>
  );
}

function SeasonFields(props: {
  settings: LeagueSettings;
  onChange: (change: Partial<LeagueSettings>) => void;
}) {
  const { settings, onChange } = props;
  const { starts_at: start, ends_at: end, ranking } = settings;
  const text = useLeagueText();
  return (
    <>
      <div class="form-row">
        <DateField
          label={text.firstDay}
          value={start === null ? "" : dayOf(start)}
          onChange={(day) => onChange({ starts_at: startOf(day) })}
        />
        <DateField
          label={text.lastDay}
          value={end === null ? "" : dayOf(end - 1)}
          onChange={(day) => onChange({ ends_at: startOf(day, 1) })}
        />
      </div>
      <Choice
        label={text.ranking}
        value={ranking.by}
        choices={RANKINGS}
        names={text}
        onChange={(by) => onChange({ ranking: by === "best_run" ? { by, games: USUAL_RUN } : { by } })}
      />
      <div class="form-row">
        {ranking.by === "best_run" && (
          <NumberField
            label={text.runGames}
            value={ranking.games}
            range={[1, 1_000]}
            onChange={(games) => onChange({ ranking: { ...ranking, games: games ?? USUAL_RUN } })}
          />
        )}
        <NumberField
          key="least"
          label={text.leastGames}
          value={settings.least_games}
          range={[0, 1_000]}
          onChange={(games) => onChange({ least_games: games ?? 0 })}
        />
      </div>
    </>
  );
}
