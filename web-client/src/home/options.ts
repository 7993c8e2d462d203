import type {
  AiPlayer,
  Clock,
  DoubleInfo,
  GameKind,
  GomokuRules,
  HouseRules,
  Length,
  NewRoom,
  Pace,
  Preset,
} from "../protocol";
import { presetFor, presetRules, withChange } from "../rules/rules";

export const GAMES: readonly GameKind[] = ["riichi", "sanma", "gomoku"];
export const LENGTHS: readonly Length[] = ["east", "south"];
export const VARIANTS: readonly GomokuRules[] = ["standard", "freestyle"];
export const PACES: readonly Pace[] = ["human", "instant"];

export const CLOCKS = {
  fast: { turn_ms: 5_000, bank_ms: 10_000 },
  standard: { turn_ms: 10_000, bank_ms: 30_000 },
  slow: { turn_ms: 30_000, bank_ms: 120_000 },
  off: null,
} satisfies Record<string, Clock | null>;

export type ClockName = keyof typeof CLOCKS;
export const CLOCK_NAMES = Object.keys(CLOCKS) as ClockName[];

export const STAKES = ["casual", "rated", "practice"] as const;

export const OPEN = "open";

export interface Options {
  game: GameKind;
  stakes: (typeof STAKES)[number];
  length: Length;
  rules: Preset;
  houseRules: HouseRules;
  variant: GomokuRules;
  clock: ClockName;
  pace: Pace;
  listed: boolean;
  /** For each other seat, an AI's name, a double's spec or {@link OPEN}. */
  opponents: string[];
  /** The same for the one other seat at gomoku. */
  rival: string;
}

export const DEFAULT_OPTIONS: Options = {
  game: "riichi",
  stakes: "casual",
  length: "east",
  rules: "tenhou",
  houseRules: {},
  variant: "standard",
  clock: "standard",
  pace: "human",
  listed: false,
  opponents: [OPEN, OPEN, OPEN],
  rival: OPEN,
};

/** Whom the open seats are for. */
export const OPEN_SEATS = ["ai", "friends", "anyone"] as const;
export type OpenSeats = (typeof OPEN_SEATS)[number];

/** A rated game must have a clock. */
export function clockOf({ clock, stakes }: Options): ClockName {
  return stakes === "rated" && clock === "off" ? "standard" : clock;
}

/** A rated game is played by a preset. */
export function houseRulesOf({ game, stakes, rules, houseRules }: Options): HouseRules {
  return game === "gomoku" || stakes === "rated" ? {} : withChange(presetRules(game, rules), houseRules, {});
}

/** Gomoku has no practice tables. */
export function stakesOf({ game, stakes }: Options): Options["stakes"] {
  return game === "gomoku" && stakes === "practice" ? "casual" : stakes;
}

export function opponentsOf({ game, opponents, rival }: Options): string[] {
  return { riichi: opponents, sanma: opponents.slice(0, 2), gomoku: [rival] }[game];
}

export function withOpponent(options: Options, index: number, name: string): Options {
  if (options.game === "gomoku") return { ...options, rival: name };
  return { ...options, opponents: options.opponents.map((old, at) => (at === index ? name : old)) };
}

export function defaultAi(players: AiPlayer[]): AiPlayer | undefined {
  return players.find((player) => player.default) ?? players[0];
}

export function newRoom(
  options: Options,
  openSeats: OpenSeats,
  players: AiPlayer[],
  doubles: DoubleInfo[] = [],
): NewRoom {
  const filler = openSeats !== "ai" ? OPEN : (defaultAi(players)?.name ?? OPEN);
  const isDouble = (name: string) => doubles.some(({ spec }) => spec === name);
  // A saved choice may name an AI that this server no longer has, or a double that is no longer shared.
  const others = opponentsOf(options).map((name) =>
    isDouble(name) || players.some((player) => player.name === name) ? name : filler,
  );
  if (openSeats !== "ai" && !others.includes(OPEN)) others[0] = OPEN;
  const { game, length, rules, variant, pace } = options;
  return {
    game,
    length,
    rules: presetFor(game, rules),
    house_rules: houseRulesOf(options),
    variant,
    pace,
    clock: CLOCKS[clockOf(options)],
    seats: ["me", ...others],
    shuffle_seats: true,
    listed: options.listed || openSeats === "anyone",
    rated: options.stakes === "rated" && openSeats === "ai" && !others.some(isDouble),
    practice: stakesOf(options) === "practice",
  };
}
