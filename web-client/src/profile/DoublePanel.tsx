import { Panel } from "../figures/layout";
import { newRoom } from "../home/options";
import { savedOptions } from "../home/saved";
import type { Doubles, DoubleSharing, Profile } from "../protocol";
import { api, request } from "../site/api";
import { ErrorLine, Switch } from "../site/fields";
import { useResource, useSubmission } from "../site/requests";
import { navigate, roomPath } from "../site/router";
import { useStore } from "../site/store";
import { useProfileText } from "./text";

/** Offers a game against the player's double, if the signed-in reader may seat it. */
export function DoublePanel({ profile }: { profile: Profile }) {
  const text = useProfileText();
  const { value, reload } = useResource<Doubles>("/doubles");
  const options = useStore(savedOptions);
  const { busy, error, submit } = useSubmission();
  const double = value?.doubles.find(({ spec }) => spec === `double:${profile.player}`);
  if (!value || !double) return null;

  const play = async () => {
    const table = { ...options, game: "riichi" as const, opponents: [double.spec, "", ""] };
    const room = await api.createRoom(newRoom(table, "ai", await api.players(), [double]));
    navigate(roomPath(room.id));
  };
  const share = (shared: boolean) =>
    request("PUT", "/me/double", { shared } satisfies DoubleSharing).then(reload);
  return (
    <Panel title={double.own ? text.yourDouble : text.theirDouble}>
      <p>{text.doubleIs(double.games)}</p>
      <div class="form-row">
        <button class="button primary" disabled={busy} onClick={() => submit(play)}>
          {double.own ? text.playYours : text.playTheirs}
        </button>
      </div>
      {double.own && profile.kind === "member" && (
        <div class="field profile-sharing">
          <Switch label={text.shareDouble} on={value.shared} onChange={(on) => submit(() => share(on))} />
          <small class="muted">{text.sharingShows}</small>
        </div>
      )}
      <ErrorLine error={error} />
    </Panel>
  );
}
