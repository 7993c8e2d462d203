import type { AiPlayer } from "../protocol";
import { clockFigures, useOptionNames, useTableSummary } from "../room/summary";
import { Choice } from "../site/fields";
import { useSettings } from "../site/settings";
import { CLOCK_NAMES, CLOCKS, defaultAi, LENGTHS, OPEN, type Options, PACES, PRESETS } from "./options";
import { useHomeText } from "./text";

interface Props {
  options: Options;
  players: AiPlayer[];
  onChange: (options: Options) => void;
}

export function TableOptions({ options, players, onChange }: Props) {
  const text = useHomeText();
  const names = useOptionNames();
  const summarise = useTableSummary();
  const { language } = useSettings();
  const field = <Field extends "length" | "rules" | "clock" | "pace">(name: Field) => ({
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
        <span class="muted">{summarise({ ...options, clock: CLOCKS[options.clock] })}</span>
      </summary>
      <div>
        <Choice {...field("length")} choices={LENGTHS} names={names} />
        <Choice {...field("rules")} choices={PRESETS} names={names} />
        <Choice {...field("clock")} choices={CLOCK_NAMES} names={clocks} />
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
                {players.map((player) => (
                  <option key={player.name}>{player.name}</option>
                ))}
              </select>
              {chosen && <small class="muted">{chosen[`description_${language}`]}</small>}
            </label>
          );
        })}
      </div>
    </details>
  );
}
