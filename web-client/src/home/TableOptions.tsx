import type { AiPlayer } from "../protocol";
import { clockFigures, useOptionNames, useTableSummary } from "../room/summary";
import { useRoomText } from "../room/text";
import { Choice, Switch } from "../site/fields";
import { useSettings } from "../site/settings";
import {
  CLOCK_NAMES,
  clockOf,
  CLOCKS,
  defaultAi,
  LENGTHS,
  OPEN,
  type Options,
  PACES,
  PRESETS,
  STAKES,
} from "./options";
import { useHomeText } from "./text";

interface Props {
  options: Options;
  players: AiPlayer[];
  onChange: (options: Options) => void;
}

/** The levels of the flagship. The rest of the registry comes from research. */
const isLevel = (player: AiPlayer) => player.name.startsWith("yomi");

export function TableOptions({ options, players, onChange }: Props) {
  const text = useHomeText();
  const names = useOptionNames();
  const stakes = useRoomText();
  const summarise = useTableSummary();
  const { language } = useSettings();
  const field = <Field extends "stakes" | "length" | "rules" | "clock" | "pace">(name: Field) => ({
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
  const seat = (index: number, name: string) =>
    onChange({ ...options, opponents: options.opponents.map((old, at) => (at === index ? name : old)) });

  return (
    <details class="table-options">
      <summary>
        {text.options}
        <span class="muted">
          {options.stakes !== "casual" && `${stakes[options.stakes]} · `}
          {summarise({ ...options, clock: CLOCKS[clockOf(options)] })}
        </span>
      </summary>
      <div>
        <div class="field">
          <Choice {...field("stakes")} choices={STAKES} names={stakes} />
          <small class="muted">{text[options.stakes]}</small>
        </div>
        <Choice {...field("length")} choices={LENGTHS} names={names} />
        <Choice {...field("rules")} choices={PRESETS} names={names} />
        <Choice
          {...field("clock")}
          value={clockOf(options)}
          choices={CLOCK_NAMES.filter((clock) => clockOf({ ...options, clock }) === clock)}
          names={clocks}
        />
        <Choice {...field("pace")} choices={PACES} names={names} />
        {options.opponents.map((name, index) => {
          const chosen = players.find((player) => player.name === name);
          return (
            <label class="field" key={index}>
              <span>{text.opponent(index + 1)}</span>
              <select
                value={chosen?.name ?? OPEN}
                onChange={(event) => seat(index, event.currentTarget.value)}
              >
                <option value={OPEN}>{text.openSeat(defaultAi(players)?.name ?? "…")}</option>
                {[true, false].map((level) => (
                  <optgroup key={level} label={level ? text.levels : text.research}>
                    {players
                      .filter((player) => isLevel(player) === level)
                      .map((player) => (
                        <option key={player.name}>{player.name}</option>
                      ))}
                  </optgroup>
                ))}
              </select>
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
