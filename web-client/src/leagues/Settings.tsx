import type { ComponentChildren } from "preact";
import { ConfirmButton } from "../site/ActionButton";
import { navigate } from "../site/router";
import { SettingsForm } from "./SettingsForm";
import { useLeagueText } from "./text";
import type { LeagueView } from "./view";

interface Props {
  view: LeagueView;
  /** A tournament's fields, and how to save them. */
  format?: { fields: ComponentChildren; save: () => Promise<unknown> };
}

export function Settings({ view, format }: Props) {
  const text = useLeagueText();
  const remove = () => view.send("DELETE", "").then(() => navigate("/leagues"));
  return (
    <div class="stack league-settings">
      <SettingsForm
        initial={view.league.settings}
        action={text.save}
        formatFields={format?.fields}
        onSubmit={async (settings) => {
          await format?.save();
          await view.send("PUT", "", settings);
        }}
      />
      <div>
        <ConfirmButton label={text.delete} look="warning" title={view.league.settings.name} action={remove}>
          <p>{text.deletionIs}</p>
        </ConfirmButton>
      </div>
    </div>
  );
}
