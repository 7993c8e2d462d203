import type { GameKind, HouseRules, Preset, Rules } from "../protocol";
import { presets, sanma } from "../reference/figures.json";

/** A table's length is chosen apart from its rules. */
export type Rule = Exclude<keyof Rules, "length">;
export type FullRules = Required<Rules>;

export const GROUPS = {
  points: [
    "starting_points",
    "return_points",
    "uma",
    "tenpai_payments",
    "shared_ties",
    "forfeit_last_deposits",
  ],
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
  tenpai_payments: 3_000,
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

const byPreset = (list: typeof presets | typeof sanma) =>
  new Map(list.map(({ preset, rules }) => [preset as Preset, inFull(rules as Rules)]));
const [FOR_FOUR, FOR_THREE] = [byPreset(presets), byPreset(sanma)];
const offered = (game: GameKind) => (game === "sanma" ? FOR_THREE : FOR_FOUR);

export const presetsOf = (game: GameKind): Preset[] => [...offered(game).keys()];

/** The preset, or the game's first if it has no such rules. */
export const presetFor = (game: GameKind, preset: Preset): Preset =>
  offered(game).has(preset) ? preset : "tenhou";

export const presetRules = (game: GameKind, preset: Preset): FullRules =>
  offered(game).get(presetFor(game, preset)) as FullRules;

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

/** So that any number of seats can share the payments in hundreds. */
export const tenpaiStep = (rules: FullRules): number => (rules.uma.length === 3 ? 200 : 600);

/** By index. Three players have no 5m. */
export const redFiveSuits = (rules: FullRules): number[] => (rules.uma.length === 3 ? [1, 2] : [0, 1, 2]);

/** The changes that make a difference to a game. */
export function changesTo(usual: FullRules, rules: FullRules): HouseRules {
  const changed = RULES.filter((rule) => applies(rule, rules) && !isSame(rule, rules, usual));
  return Object.fromEntries(changed.map((rule) => [rule, rules[rule]]));
}

/** One more change, with what has to follow it. */
export function withChange(usual: FullRules, houseRules: HouseRules, change: HouseRules): HouseRules {
  const rules = { ...usual, ...houseRules, ...change };
  // The changes may have been made for the other size of table.
  if (rules.uma.length !== usual.uma.length) rules.uma = usual.uma;
  if (rules.tenpai_payments % tenpaiStep(rules) !== 0) rules.tenpai_payments = usual.tenpai_payments;
  rules.return_points = Math.max(rules.return_points, rules.starting_points);
  rules.target_points = Math.max(rules.target_points, rules.starting_points);
  if (redFiveSuits(rules).every((suit) => rules.red_five_counts[suit] === 0)) rules.red_fives = false;
  return changesTo(usual, rules);
}

/** A record states its rules, and not the preset that they came from. */
export function nearestPreset(stated: Rules): { game: GameKind; preset: Preset; houseRules: HouseRules } {
  const size = ({ houseRules }: { houseRules: HouseRules }) => Object.keys(houseRules).length;
  const game: GameKind = stated.uma.length === 3 ? "sanma" : "riichi";
  return presetsOf(game)
    .map((preset) => ({
      game,
      preset,
      houseRules: changesTo(presetRules(game, preset), inFull(stated)),
    }))
    .reduce((nearest, next) => (size(next) < size(nearest) ? next : nearest));
}
