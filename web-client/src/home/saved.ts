import { presetsOf, RULES } from "../rules/rules";
import { oneOf, savedStore } from "../site/store";
import { CLOCK_NAMES, DEFAULT_OPTIONS, GAMES, LENGTHS, PACES, STAKES, VARIANTS } from "./options";

/** The table options that this browser last chose. */
export const savedOptions = savedStore("yomi.table", DEFAULT_OPTIONS, {
  game: oneOf(GAMES),
  variant: oneOf(VARIANTS),
  rival: (saved) => typeof saved === "string",
  stakes: oneOf(STAKES),
  length: oneOf(LENGTHS),
  rules: oneOf(presetsOf("riichi")),
  houseRules: (saved) => saved instanceof Object && Object.keys(saved).every(oneOf(RULES)),
  clock: oneOf(CLOCK_NAMES),
  pace: oneOf(PACES),
  listed: oneOf([true, false]),
  opponents: (saved) => Array.isArray(saved) && saved.length === 3,
});
