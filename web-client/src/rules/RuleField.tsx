import type { HouseRules, MultipleRon } from "../protocol";
import { Switch } from "../site/fields";
import { type FullRules, redFiveSuits, type Rule, tenpaiStep } from "./rules";
import { useRonNames, useRuleNames, useRulesText } from "./text";

interface Range {
  min: number;
  max: number;
  /** How many of the server's units one of those typed is. */
  unit: number;
  step: number;
}

const POINTS: Range = { min: 1_000, max: 250_000, unit: 1, step: 100 };
/** Three of these leave the last place within the server's limit. */
const BONUS: Range = { min: -80_000, max: 80_000, unit: 1_000, step: 100 };
const COPIES: Range = { min: 0, max: 4, unit: 1, step: 1 };
const RONS: MultipleRon[] = ["head_bump", "double", "triple"];

interface Props {
  rules: FullRules;
  onChange: (change: HouseRules) => void;
}

export function RuleField({ rule, rules, onChange }: Props & { rule: Rule }) {
  const label = useRuleNames()[rule];
  if (rule === "uma") return <Uma rules={rules} onChange={onChange} />;
  if (rule === "red_five_counts") return <RedFives rules={rules} onChange={onChange} />;
  if (rule === "multiple_ron") return <SeveralRons rules={rules} onChange={onChange} />;
  const value = rules[rule];
  const set = (value: boolean | number) => onChange({ [rule]: value });
  if (typeof value === "boolean") return <Switch label={label} on={value} onChange={set} />;
  if (rule === "tenpai_payments") {
    const range = { min: 0, max: 12_000, unit: 1, step: tenpaiStep(rules) };
    return <Amount label={label} value={value} range={range} onChange={set} />;
  }
  const min = rule === "starting_points" ? POINTS.min : rules.starting_points;
  return <Amount label={label} value={value} range={{ ...POINTS, min }} onChange={set} />;
}

function SeveralRons({ rules, onChange }: Props) {
  const names = useRonNames();
  return (
    <label>
      {useRuleNames().multiple_ron}
      <select
        value={rules.multiple_ron}
        onChange={(event) => onChange({ multiple_ron: event.currentTarget.value as MultipleRon })}
      >
        {RONS.map((ron) => (
          <option key={ron} value={ron}>
            {names[ron]}
          </option>
        ))}
      </select>
    </label>
  );
}

function Uma({ rules: { uma }, onChange }: Props) {
  const text = useRulesText();
  const set = (place: number) => (bonus: number) => {
    const others = uma.slice(0, -1).map((old, at) => (at === place ? bonus : old));
    onChange({ uma: [...others, others.reduce((rest, other) => rest - other, 0)] });
  };
  return (
    <fieldset>
      <legend>{useRuleNames().uma}</legend>
      {text.places.slice(0, uma.length).map((label, place) => (
        <Amount
          key={label}
          label={label}
          value={uma[place] ?? 0}
          range={BONUS}
          onChange={place < uma.length - 1 ? set(place) : undefined}
        />
      ))}
      {uma.some((bonus, place) => bonus > (uma[place - 1] ?? bonus)) && (
        <small class="error" role="alert">
          {text.umaOrder}
        </small>
      )}
    </fieldset>
  );
}

function RedFives({ rules, onChange }: Props) {
  const { suits } = useRulesText();
  const counts = rules.red_five_counts;
  const set = (suit: number) => (count: number) => {
    const [man = 0, pin = 0, sou = 0] = counts.map((old, at) => (at === suit ? count : old));
    onChange({ red_five_counts: [man, pin, sou] });
  };
  return (
    <fieldset>
      <legend>{useRuleNames().red_five_counts}</legend>
      {redFiveSuits(rules).map((suit) => (
        <Amount
          key={suit}
          label={suits[suit] ?? ""}
          value={counts[suit] ?? 0}
          range={COPIES}
          onChange={set(suit)}
        />
      ))}
    </fieldset>
  );
}

/** Moves what is typed into range, since a browser's own complaint cannot show in a folded section. */
function Amount(props: { label: string; value: number; range: Range; onChange?: (value: number) => void }) {
  const { min, max, unit, step } = props.range;
  const settle = (input: HTMLInputElement) => {
    const typed = Math.round((input.valueAsNumber * unit) / step) * step;
    const value = Number.isNaN(typed) ? props.value : Math.min(max, Math.max(min, typed));
    input.value = String(value / unit);
    props.onChange?.(value);
  };
  return (
    <label>
      {props.label}
      <input
        type="number"
        step="any"
        disabled={!props.onChange}
        defaultValue={String(props.value / unit)}
        ref={(input) => {
          // Not while it is being typed in, as the page may be drawn again at any time.
          if (input && input !== document.activeElement) input.value = String(props.value / unit);
        }}
        onChange={(event) => settle(event.currentTarget)}
      />
    </label>
  );
}
