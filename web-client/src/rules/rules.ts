import type { HouseRules, Preset, Rules } from "../protocol";
import { presets } from "../reference/figures.json";

/** A table's length is chosen apart from its rules. */
export type Rule = Exclude<keyof Rules, "length">;
export type FullRules = Required<Rules>;

export const GROUPS = {
  points: ["starting_points", "return_points", "uma", "shared_ties", "forfeit_last_deposits"],
  hands: [
    "red_fives",
    "red_five_counts",
    "open_tanyao",
    "kiriage_mangan",
    "double_wind_fu",
    "renhou",
    "nagashi_mangan",
  ],
  yakuman: [
    "counted_yakuman",
    "double_yakuman",
    "single_yakuman",
    "dealer_picks_winning_tile",
    "four_kans_liability",
    "liability_covers_stacked",
  ],
  winning: [
    "multiple_ron",
    "counters_to_every_winner",
    "winners_keep_deposits",
    "yakuless_pass_is_furiten",
    "late_riichi",
  ],
  kans: [
    "immediate_kan_dora",
    "riichi_kan_keeps_sets",
    "kokushi_robs_closed_kan",
    "abortive_draws",
    "calls_after_four_kans",
    "melded_wait_is_tenpai",
  ],
  ending: ["bankruptcy", "extension", "strict_sudden_death", "agari_yame", "tenpai_yame", "target_points"],
} as const satisfies Record<string, readonly Rule[]>;

export type Group = keyof typeof GROUPS;
export const RULES: readonly Rule[] = Object.values(GROUPS).flat();

/** What the server leaves out of its rules. */
const UNSTATED: Omit<
  FullRules,
  { [Key in keyof Rules]-?: undefined extends Rules[Key] ? never : Key }[keyof Rules]
> = {
  red_five_counts: [1, 1, 1],
  strict_sudden_death: false,
  counters_to_every_winner: false,
  winners_keep_deposits: false,
  forfeit_last_deposits: false,
  single_yakuman: false,
  renhou: false,
  riichi_kan_keeps_sets: false,
  dealer_picks_winning_tile: false,
};

const inFull = (rules: Rules): FullRules => ({ ...UNSTATED, ...rules });

export const PRESET_RULES = Object.fromEntries(
  presets.map(({ preset, rules }) => [preset, inFull(rules as Rules)]),
) as Record<Preset, FullRules>;
export const PRESETS = Object.keys(PRESET_RULES) as Preset[];

/** The rules that mean something only beside another. */
const APPLIES: Partial<Record<Rule, (rules: FullRules) => boolean>> = {
  red_five_counts: (rules) => rules.red_fives,
  counters_to_every_winner: (rules) => rules.multiple_ron !== "head_bump",
  winners_keep_deposits: (rules) => rules.multiple_ron !== "head_bump",
  calls_after_four_kans: (rules) => rules.abortive_draws,
  strict_sudden_death: (rules) => rules.extension,
  target_points: (rules) => rules.extension || rules.agari_yame || rules.tenpai_yame,
};

export const applies = (rule: Rule, rules: FullRules): boolean => APPLIES[rule]?.(rules) ?? true;

export const isSame = (rule: Rule, one: FullRules, other: FullRules): boolean =>
  String(one[rule]) === String(other[rule]);

/** The changes that make a difference to a game. */
export function changesTo(preset: Preset, rules: FullRules): HouseRules {
  const changed = RULES.filter((rule) => applies(rule, rules) && !isSame(rule, rules, PRESET_RULES[preset]));
  return Object.fromEntries(changed.map((rule) => [rule, rules[rule]]));
}

/** One more change, with what has to follow it. */
export function withChange(preset: Preset, houseRules: HouseRules, change: HouseRules): HouseRules {
  const rules = { ...PRESET_RULES[preset], ...houseRules, ...change };
  rules.return_points = Math.max(rules.return_points, rules.starting_points);
  rules.target_points = Math.max(rules.target_points, rules.starting_points);
  if (rules.red_five_counts.every((count) => count === 0)) rules.red_fives = false;
  return changesTo(preset, rules);
}

/** A record states its rules, and not the preset that they came from. */
export function nearestPreset(stated: Rules): { preset: Preset; houseRules: HouseRules } {
  const size = ({ houseRules }: { houseRules: HouseRules }) => Object.keys(houseRules).length;
  return PRESETS.map((preset) => ({ preset, houseRules: changesTo(preset, inFull(stated)) })).reduce(
    (nearest, next) => (size(next) < size(nearest) ? next : nearest),
  );
}
