import type { GameKind, HouseRules, Preset } from "../protocol";
import { classes } from "../site/classes";
import { RuleField } from "./RuleField";
import { applies, type Group, GROUPS, presetRules, type Rule, withChange } from "./rules";
import "./rules.css";
import { useGroupNames, useRuleMeanings, useRulesText } from "./text";
import { useRuleValue } from "./values";

interface Props {
  game: GameKind;
  preset: Preset;
  value: HouseRules;
  onChange: (value: HouseRules) => void;
}

/** Every rule of a table, each with what it means. */
export function HouseRulesForm({ game, preset, value, onChange }: Props) {
  const text = useRulesText();
  const groups = useGroupNames();
  const meanings = useRuleMeanings();
  const valueOf = useRuleValue();
  const usual = presetRules(game, preset);
  const rules = { ...usual, ...value };
  const count = Object.keys(value).length;

  // A number changes as its field is left, and a line added then would move what is being clicked.
  const isTyped = (rule: Rule) => !["boolean", "string"].includes(typeof usual[rule]);

  const field = (rule: Rule) => (
    <div key={rule} class={classes("house-rule", { changed: rule in value })}>
      <RuleField
        rule={rule}
        rules={rules}
        onChange={(change) => onChange(withChange(usual, value, change))}
      />
      <small class="muted">
        {meanings[rule]} {(rule in value || isTyped(rule)) && <em>{text.usually(valueOf(rule, usual))}</em>}
      </small>
    </div>
  );
  return (
    <details class="house-rules">
      <summary>
        {text.houseRules} <span class="muted">{text.changes(count)}</span>
      </summary>
      {(Object.keys(GROUPS) as Group[]).map((group) => {
        const shown = GROUPS[group].filter((rule) => applies(rule, rules));
        const changes = shown.filter((rule) => rule in value).length;
        return (
          <details key={group}>
            <summary>
              {groups[group]} {changes > 0 && <span class="muted">{text.changes(changes)}</span>}
            </summary>
            {shown.map(field)}
          </details>
        );
      })}
      <button type="button" class="button small" disabled={count === 0} onClick={() => onChange({})}>
        {text.reset}
      </button>
    </details>
  );
}
