import type { Rules } from "../protocol";
import { points, signed } from "../riichi/terms";
import { useOptionNames } from "../room/summary";
import { DataTable } from "../site/content";
import { FIGURES } from "./data";
import { RULES, useRonNames, useRuleNames } from "./rules";
import { useReferenceText } from "./text";

export function Presets() {
  const text = useReferenceText();
  const presets = useOptionNames();
  const names = useRuleNames();
  const rons = useRonNames();
  const describe = (value: Rules[(typeof RULES)[number]]) => {
    if (typeof value === "boolean")
      return <span class={value ? "success" : "lacking"}>{value ? text.yes : text.no}</span>;
    if (typeof value === "string") return rons[value];
    return typeof value === "number" ? points(value) : value.map((bonus) => signed(bonus / 1000)).join(" ");
  };
  return (
    <section class="card presets">
      <p>{text.presetsIntro}</p>
      <DataTable label={text.presets}>
        <thead>
          <tr>
            <td />
            {FIGURES.presets.map(({ preset }) => (
              <th key={preset} scope="col">
                {presets[preset]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {RULES.map((rule) => (
            <tr key={rule}>
              <th scope="row">{names[rule]}</th>
              {FIGURES.presets.map(({ preset, rules }) => (
                <td key={preset}>{describe(rules[rule])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </DataTable>
    </section>
  );
}
