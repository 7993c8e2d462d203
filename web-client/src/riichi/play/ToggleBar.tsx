import { useKeys } from "../../site/keys";
import { TOGGLE_KEYS } from "./keys";
import type { Toggles } from "./menu";
import { usePlayText } from "./text";

const NAMES = Object.keys(TOGGLE_KEYS) as (keyof Toggles)[];

export function ToggleBar({ toggles, onChange }: { toggles: Toggles; onChange: (toggles: Toggles) => void }) {
  const text = usePlayText();
  const flip = (name: keyof Toggles) => () => onChange({ ...toggles, [name]: !toggles[name] });
  useKeys(Object.fromEntries(NAMES.map((name) => [TOGGLE_KEYS[name], flip(name)])));
  return (
    <div class="toggles">
      {NAMES.map((name) => (
        <button key={name} aria-pressed={toggles[name]} onClick={flip(name)}>
          {text[name]}
        </button>
      ))}
    </div>
  );
}
