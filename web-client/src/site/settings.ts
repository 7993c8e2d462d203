import { oneOf, savedStore, useStore } from "./store";

export type Language = "en" | "ja";

export interface Settings {
  language: Language;
  sound: boolean;
  tileNumbers: boolean;
  shortcuts: boolean;
  phrases: boolean;
}

const isFlag = oneOf([true, false]);

export const settings = savedStore<Settings>(
  "yomi.settings",
  {
    language: navigator.language.startsWith("ja") ? "ja" : "en",
    sound: true,
    tileNumbers: false,
    shortcuts: true,
    phrases: true,
  },
  { language: oneOf(["en", "ja"]), sound: isFlag, tileNumbers: isFlag, shortcuts: isFlag, phrases: isFlag },
);

export function useSettings(): Settings {
  return useStore(settings);
}

export function changeSettings(change: Partial<Settings>): void {
  settings.set({ ...settings.value, ...change });
}
