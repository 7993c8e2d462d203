import type { AiPlayer, DoubleInfo } from "../protocol";
import { clockFigures, useOptionNames, useTableSummary } from "../room/summary";
import { useRoomText } from "../room/text";
import { HouseRulesForm } from "../rules/HouseRulesForm";
import { presetFor, presetRules, presetsOf, withChange } from "../rules/rules";
import { useReadableName } from "../site/aiNames";
import { Choice, Switch } from "../site/fields";
import { useSettings } from "../site/settings";
import {
  CLOCK_NAMES,
  clockOf,
  CLOCKS,
  defaultAi,
  houseRulesOf,
  LENGTHS,
  OPEN,
  opponentsOf,
  type Options,
  PACES,
  STAKES,
  stakesOf,
  VARIANTS,
  withOpponent,
} from "./options";
import { useHomeText } from "./text";

interface Props {
  options: Options;
  players: AiPlayer[];
  doubles: DoubleInfo[];
  onChange: (options: Options) => void;
}

/** The levels of each game's flagship. The rest of the registry comes from research. */
const isLevel = (player: AiPlayer) => /^(yomi|gomoku)/.test(player.name);

export function TableOptions({ options, players, doubles, onChange }: Props) {
  const text = useHomeText();
  const names = useOptionNames();
  const stakes = useRoomText();
  const summarise = useTableSummary();
  const readable = useReadableName();
  const { language } = useSettings();
  const field = <Field extends "stakes" | "length" | "rules" | "variant" | "clock" | "pace">(
    name: Field,
  ) => ({
    label: text[name],
    value: options[name],
    onChange: (value: Options[Field]) => onChange({ ...options, [name]: value }),
  });
  const clocks = {
    fast: clockFigures(CLOCKS.fast),
    standard: clockFigures(CLOCKS.standard),
    slow: clockFigures(CLOCKS.slow),
    off: text.off,
  };
  const { game } = options;
  const riichi = game !== "gomoku";
  const preset = presetFor(game, options.rules);
  const stake = stakesOf(options);

  return (
    <details class="table-options">
      <summary>
        {text.options}
        <span class="muted">
          {stake !== "casual" && `${stakes[stake]} · `}
          {summarise({
            ...options,
            rules: preset,
            house_rules: houseRulesOf(options),
            clock: CLOCKS[clockOf(options)],
          })}
        </span>
      </summary>
      <div>
        <div class="field">
          <Choice
            {...field("stakes")}
            value={stake}
            choices={STAKES.filter((stakes) => stakesOf({ ...options, stakes }) === stakes)}
            names={stakes}
          />
          <small class="muted">{text[stake]}</small>
        </div>
        {riichi && <Choice {...field("length")} choices={LENGTHS} names={names} />}
        {riichi && (
          <Choice
            {...field("rules")}
            value={preset}
            choices={presetsOf(game)}
            names={names}
            onChange={(rules) =>
              onChange({
                ...options,
                rules,
                houseRules: withChange(presetRules(game, rules), options.houseRules, {}),
              })
            }
          />
        )}
        {riichi && stake !== "rated" && (
          <HouseRulesForm
            game={game}
            preset={preset}
            value={houseRulesOf(options)}
            onChange={(houseRules) => onChange({ ...options, houseRules })}
          />
        )}
        {!riichi && <Choice {...field("variant")} choices={VARIANTS} names={names} />}
        <Choice
          {...field("clock")}
          value={clockOf(options)}
          choices={CLOCK_NAMES.filter((clock) => clockOf({ ...options, clock }) === clock)}
          names={clocks}
        />
        <Choice {...field("pace")} choices={PACES} names={names} />
        {opponentsOf(options).map((name, index) => {
          const chosen = players.find((player) => player.name === name);
          const double = doubles.find(({ spec }) => spec === name);
          return (
            <label class="field" key={index}>
              <span>{riichi ? text.opponent(index + 1) : text.rival}</span>
              <select
                value={chosen?.name ?? double?.spec ?? OPEN}
                onChange={(event) => onChange(withOpponent(options, index, event.currentTarget.value))}
              >
                <option value={OPEN}>{text.openSeat(readable(defaultAi(players)?.name ?? "…"))}</option>
                {doubles.length > 0 && (
                  <optgroup label={text.doubles}>
                    {doubles.map(({ spec, name, own }) => (
                      <option key={spec} value={spec}>
                        {own ? text.yourDouble : text.doubleOf(name)}
                      </option>
                    ))}
                  </optgroup>
                )}
                {[true, false].map((level) => (
                  <optgroup key={level} label={level ? text.levels : text.research}>
                    {players
                      .filter((player) => isLevel(player) === level)
                      .map((player) => (
                        <option key={player.name} value={player.name}>
                          {readable(player.name)}
                        </option>
                      ))}
                  </optgroup>
                ))}
              </select>
              {double && <small class="muted">{text.doubleIs}</small>}
              {chosen && <small class="muted">{chosen[`description_${language}`]}</small>}
            </label>
          );
        })}
        <Switch
          label={text.listed}
          on={options.listed}
          onChange={(listed) => onChange({ ...options, listed })}
        />
      </div>
    </details>
  );
}
