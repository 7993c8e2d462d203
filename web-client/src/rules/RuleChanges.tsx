import type { GameKind, HouseRules, Preset } from "../protocol";
import { useOptionNames } from "../room/summary";
import { applies, presetRules, RULES } from "./rules";
import "./rules.css";
import { useRuleMeanings, useRuleNames, useRulesText } from "./text";
import { useRuleValue } from "./values";

interface Props {
  game: GameKind;
  preset: Preset;
  houseRules?: HouseRules;
}

/** What a table does otherwise than its preset, if anything. */
export function RuleChanges({ game, preset, houseRules = {} }: Props) {
  const text = useRulesText();
  const title = text.differsFrom(useOptionNames()[preset]);
  const names = useRuleNames();
  const meanings = useRuleMeanings();
  const valueOf = useRuleValue();
  const usual = presetRules(game, preset);
  const rules = { ...usual, ...houseRules };
  const changed = RULES.filter((rule) => rule in houseRules && applies(rule, rules));
  if (changed.length === 0) return null;
  return (
    <div class="rule-changes" role="group" aria-label={title}>
      <strong>{title}</strong>
      {changed.map((rule) => (
        <details key={rule}>
          <summary>
            {names[rule]} <b>{valueOf(rule, rules)}</b>
          </summary>
          <small class="muted">
            {meanings[rule]} {text.usually(valueOf(rule, usual))}
          </small>
        </details>
      ))}
    </div>
  );
}
