import { useOptionNames } from "../room/summary";
import { applies, isSame, PRESET_RULES, PRESETS, RULES } from "../rules/rules";
import { useRuleNames } from "../rules/text";
import { useRuleValue } from "../rules/values";
import { DataTable } from "../site/content";
import { useReferenceText } from "./text";

const DIFFERENCES = RULES.filter((rule) =>
  PRESETS.some((preset) => !isSame(rule, PRESET_RULES[preset], PRESET_RULES.tenhou)),
);

export function Presets() {
  const text = useReferenceText();
  const presets = useOptionNames();
  const names = useRuleNames();
  const valueOf = useRuleValue();
  return (
    <section class="card presets">
      <p>{text.presetsIntro}</p>
      <DataTable label={text.presets}>
        <thead>
          <tr>
            <td />
            {PRESETS.map((preset) => (
              <th key={preset} scope="col">
                {presets[preset]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {DIFFERENCES.map((rule) => (
            <tr key={rule}>
              <th scope="row">{names[rule]}</th>
              {Object.entries(PRESET_RULES).map(([preset, rules]) => (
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
