import { CLOCK_NAMES, CLOCKS, LENGTHS, PACES, VARIANTS } from "../home/options";
import { useHomeText } from "../home/text";
import type { AiPlayer, LeagueTable } from "../protocol";
import { clockFigures, useOptionNames } from "../room/summary";
import { HouseRulesForm } from "../rules/HouseRulesForm";
import { presetRules, presetsOf, withChange } from "../rules/rules";
import { Choice } from "../site/fields";
import { SelectField } from "../site/inputs";
import { useResource } from "../site/requests";
import { useLeagueText } from "./text";

interface Props {
  table: LeagueTable;
  isTournament: boolean;
  onChange: (table: LeagueTable) => void;
}

/** How a league's games are played. */
export function TableFields({ table, isTournament, onChange }: Props) {
  const text = useLeagueText();
  const labels = useHomeText();
  const names = useOptionNames();
  const players = useResource<AiPlayer[]>(`/players?game=${table.game}`).value ?? [];
  const change = (change: Partial<LeagueTable>) => onChange({ ...table, ...change });
  const figures = (clock: LeagueTable["clock"]) => (clock ? clockFigures(clock) : labels.off);
  // A clock that was set through the API may be none of the usual ones.
  const usual = CLOCK_NAMES.map((name) => CLOCKS[name]).filter((clock) => clock ?? !isTournament);
  const clocks = new Map([...usual, table.clock].map((clock) => [figures(clock), clock]));

  return (
    <>
      {table.game === "gomoku" ? (
        <Choice
          label={labels.variant}
          value={table.variant}
          choices={VARIANTS}
          names={names}
          onChange={(variant) => change({ variant })}
        />
      ) : (
        <>
          <Choice
            label={labels.length}
            value={table.length}
            choices={LENGTHS}
            names={names}
            onChange={(length) => change({ length })}
          />
          <Choice
            label={labels.rules}
            value={table.rules}
            choices={presetsOf(table.game)}
            names={names}
            onChange={(rules) =>
              change({
                rules,
                house_rules: withChange(presetRules(table.game, rules), table.house_rules, {}),
              })
            }
          />
          <HouseRulesForm
            game={table.game}
            preset={table.rules}
            value={table.house_rules}
            onChange={(changes) => change({ house_rules: changes })}
          />
        </>
      )}
      <Choice
        label={labels.clock}
        value={figures(table.clock)}
        choices={[...clocks.keys()]}
        names={Object.fromEntries([...clocks.keys()].map((name) => [name, name]))}
        onChange={(name) => change({ clock: clocks.get(name) ?? null })}
      />
      <Choice
        label={labels.pace}
        value={table.pace}
        choices={PACES}
        names={names}
        onChange={(pace) => change({ pace })}
      />
      <SelectField label={text.ai} value={table.ai ?? ""} onChange={(ai) => change({ ai: ai || null })}>
        <option value="">{isTournament ? text.usualAi : text.noAi}</option>
        {[...new Set([...players.map(({ name }) => name), ...(table.ai ? [table.ai] : [])])].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </SelectField>
    </>
  );
}
