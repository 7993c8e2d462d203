import { useCallback, useState } from "preact/hooks";
import { SignInToPlay, useMustSignIn } from "../account/SignInToPlay";
import { LEARN_PAGES } from "../learn/text";
import type { Doubles, QuickMatch } from "../protocol";
import { GameChoice } from "../room/GameChoice";
import { useOptionNames } from "../room/summary";
import { api, request } from "../site/api";
import { ErrorLine, NameField } from "../site/fields";
import { useMe } from "../site/me";
import { useLoad, useSubmission } from "../site/requests";
import { Link, navigate, roomPath } from "../site/router";
import { useStore } from "../site/store";
import { Matchmaking } from "./Matchmaking";
import { LENGTHS, newRoom, OPEN_SEATS } from "./options";
import { savedOptions } from "./saved";
import { TableOptions } from "./TableOptions";
import { useHomeText } from "./text";

/** For a button elsewhere on the page, whose value is a `OpenSeats`. */
export const PLAY_FORM = "play";

/** The form that starts a game against AI, a quick match or a table with open seats. */
export function PlayForm() {
  const text = useHomeText();
  const names = useOptionNames();
  const me = useMe();
  const options = useStore(savedOptions);
  const { game } = options;
  const roster = useLoad(useCallback(async () => ({ game, players: await api.players(game) }), [game])).value;
  const players = roster?.game === game ? roster.players : undefined;
  const account = me?.id;
  const seatable = useLoad(
    useCallback(
      async () => (account === undefined ? undefined : request<Doubles>("GET", "/doubles")),
      [account],
    ),
  ).value;
  const doubles = (game === "riichi" && seatable?.doubles) || [];
  const [typed, setTyped] = useState<string>();
  const [wish, setWish] = useState<QuickMatch | null>(null);
  const { busy, error, submit } = useSubmission();
  const name = typed ?? me?.name ?? "";
  const mustSignIn = useMustSignIn();

  const play = (event: SubmitEvent) => {
    event.preventDefault();
    const pressed = event.submitter?.getAttribute("value");
    const length = LENGTHS.find((length) => length === pressed);
    const openSeats = OPEN_SEATS.find((openSeats) => openSeats === pressed) ?? "ai";
    if (busy) return;
    submit(async () => {
      await api.goBy(name.trim());
      if (length) return setWish({ game, length });
      const room = await api.createRoom(
        newRoom(options, openSeats, players ?? (await api.players(game)), doubles),
      );
      navigate(roomPath(room.id));
    });
  };

  if (mustSignIn)
    return (
      <div class="card">
        <SignInToPlay />
      </div>
    );
  return (
    <>
      <form id={PLAY_FORM} class="card" onSubmit={play}>
        {me?.kind !== "member" && <NameField name={name} onChange={setTyped} />}
        {me?.kind === "guest" && name.trim() !== me.name && <p class="muted">{text.renameWarning}</p>}
        <GameChoice value={game} onChange={(game) => savedOptions.set({ ...options, game })} />
        <div class="buttons">
          <button class="button primary" disabled={busy}>
            {text.play}
          </button>
          {game === "riichi" && (
            <Link href={LEARN_PAGES.lesson} class="button">
              {text.newHere}
            </Link>
          )}
          <button class="button with-friends" value="friends" disabled={busy}>
            {text.withFriends}
          </button>
        </div>
        <ErrorLine error={error} />
        <TableOptions
          options={options}
          players={players ?? []}
          doubles={doubles}
          onChange={(next) => savedOptions.set(next)}
        />
      </form>
      <section class="card quick-match" aria-label={text.quickMatch}>
        <div>
          <h2>{text.quickMatch}</h2>
          <p class="muted">{text.quickMatchIs}</p>
        </div>
        <div class="buttons">
          {(game === "gomoku" ? LENGTHS.slice(-1) : LENGTHS).map((length) => (
            <button key={length} class="button" form={PLAY_FORM} value={length}>
              {game === "gomoku" ? text.findOpponent : names[length]}
            </button>
          ))}
        </div>
      </section>
      {wish && <Matchmaking wish={wish} onClose={() => setWish(null)} />}
    </>
  );
}
