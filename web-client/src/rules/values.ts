import { points, signed } from "../riichi/terms";
import { type FullRules, redFiveSuits, type Rule } from "./rules";
import { useRonNames, useRulesText } from "./text";

/** Puts one of a table's rules into words or figures. */
export function useRuleValue(): (rule: Rule, rules: FullRules) => string {
  const text = useRulesText();
  const rons = useRonNames();
  return (rule, rules) => {
    if (rule === "uma") return rules.uma.map((bonus) => signed(bonus / 1000)).join(" ");
    if (rule === "red_five_counts")
      return redFiveSuits(rules)
        .map((suit) => rules.red_five_counts[suit])
        .join(", ");
    const value = rules[rule];
    if (typeof value === "boolean") return value ? text.yes : text.no;
    return typeof value === "string" ? rons[value] : points(value);
  };
}
