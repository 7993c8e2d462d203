import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "./Dialog";
import { Choice, Switch } from "./fields";
import { IconButton } from "./Icon";
import { changeSettings, useSettings } from "./settings";
import { useSiteText } from "./text";

export const LANGUAGE_NAMES = { en: "English", ja: "日本語" };

/** `children` go below the settings. */
export function SettingsButton({ children }: { children?: ComponentChildren }) {
  const text = useSiteText();
  const settings = useSettings();
  const [open, setOpen] = useState(false);
  return (
    <>
      <IconButton icon="settings" label={text.settings} onClick={() => setOpen(true)} />
      {open && (
        <Dialog title={text.settings} onClose={() => setOpen(false)}>
          <Choice
            label={text.language}
            value={settings.language}
            choices={["en", "ja"]}
            names={LANGUAGE_NAMES}
            onChange={(language) => changeSettings({ language })}
          />
          {(["sound", "tileNumbers", "shortcuts", "phrases"] as const).map((flag) => (
            <Switch
              key={flag}
              label={text[flag]}
              on={settings[flag]}
              onChange={(on) => changeSettings({ [flag]: on })}
            />
          ))}
          {children}
        </Dialog>
      )}
    </>
  );
}
