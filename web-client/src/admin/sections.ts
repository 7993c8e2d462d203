import type { ComponentType } from "preact";
import type { Phrase } from "../site/language";
import { lazy } from "../site/lazy";

interface Section {
  title: Phrase;
  /** Drawn under the tabs, as cards. */
  Content: ComponentType<object>;
}

const section = (title: Phrase, load: () => Promise<Section["Content"]>): Section => ({
  title,
  Content: lazy(load),
});

/** By the last part of `/admin/{section}`, in the order of the tabs. */
export const SECTIONS: Record<string, Section> = {
  ai: section(["AI", "AI"], async () => (await import("./ai/AiSection")).AiSection),
  models: section(["Models", "モデル"], async () => (await import("./models/ModelsSection")).ModelsSection),
  jobs: section(["Jobs", "ジョブ"], async () => (await import("./jobs/JobsSection")).JobsSection),
  names: section(["Names", "牌譜の名前"], async () => (await import("./names/NamesSection")).NamesSection),
  people: section(
    ["People", "ユーザー"],
    async () => (await import("./moderation/PeopleSection")).PeopleSection,
  ),
  invitations: section(
    ["Invitations", "招待"],
    async () => (await import("./invitations/InvitationsSection")).InvitationsSection,
  ),
  rooms: section(["Rooms", "卓"], async () => (await import("./moderation/RoomsSection")).RoomsSection),
  log: section(["Log", "操作履歴"], async () => (await import("./moderation/LogSection")).LogSection),
};
