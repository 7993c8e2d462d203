import type { GameKind } from "../protocol";
import { useOptionNames } from "../room/summary";
import { applies, isSame, presetRules, presetsOf, type Rule, RULES } from "../rules/rules";
import { useRuleNames } from "../rules/text";
import { useRuleValue } from "../rules/values";
import { DataTable } from "../site/content";
import { useReferenceText } from "./text";

/** The rules in which a game's presets differ, with any that are to be shown `anyway`. */
export function Presets({ game = "riichi", anyway = [] }: { game?: GameKind; anyway?: Rule[] }) {
  const columns = presetsOf(game).map((preset) => ({ preset, rules: presetRules(game, preset) }));
  const differs = (rule: Rule) =>
    columns.some(({ rules }) => !isSame(rule, rules, presetRules(game, "tenhou")));
  const text = useReferenceText();
  const presets = useOptionNames();
  const names = useRuleNames();
  const valueOf = useRuleValue();
  return (
    <section class="card presets">
      {game === "riichi" && <p>{text.presetsIntro}</p>}
      <DataTable label={text.presets}>
        <thead>
          <tr>
            <td />
            {columns.map(({ preset }) => (
              <th key={preset} scope="col">
                {presets[preset]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {RULES.filter((rule) => differs(rule) || anyway.includes(rule)).map((rule) => (
            <tr key={rule}>
              <th scope="row">{names[rule]}</th>
              {columns.map(({ preset, rules }) => (
                <td key={preset} class={{ true: "success", false: "lacking" }[String(rules[rule])]}>
                  {applies(rule, rules) ? valueOf(rule, rules) : "–"}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </DataTable>
    </section>
  );
}
