import type { ComponentType } from "preact";
import type { Phrase } from "../site/language";
import { lazy } from "../site/lazy";

interface Section {
  title: Phrase;
  /** Drawn under the tabs, as cards. */
  Content: ComponentType<object>;
}

export const section = (title: Phrase, load: () => Promise<Section["Content"]>): Section => ({
  title,
  Content: lazy(load),
});

/** By the last part of `/admin/{section}`, in the order of the tabs. Each is made by `section`. */
export const SECTIONS: Record<string, Section> = {};
