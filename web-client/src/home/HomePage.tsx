import { useState } from "preact/hooks";
import { Tile } from "../riichi/tiles/Tile";
import { api } from "../site/api";
import { ErrorLine, NameField } from "../site/fields";
import { Page } from "../site/Page";
import { useLoad, useSubmission } from "../site/requests";
import { navigate, roomPath } from "../site/router";
import { oneOf, savedStore, useStore } from "../site/store";
import "./home.css";
import { CLOCK_NAMES, DEFAULT_OPTIONS, LENGTHS, newRoom, PACES, PRESETS } from "./options";
import { TableOptions } from "./TableOptions";
import { useHomeText } from "./text";
import { UnfinishedRooms } from "./UnfinishedRooms";

const savedOptions = savedStore("yomi.table", DEFAULT_OPTIONS, {
  length: oneOf(LENGTHS),
  rules: oneOf(PRESETS),
  clock: oneOf(CLOCK_NAMES),
  pace: oneOf(PACES),
  opponents: (saved) => Array.isArray(saved) && saved.length === 3,
});

const FAN = ["1m", "1p", "1s", "F", "C"];

export function HomePage() {
  const text = useHomeText();
  const me = useLoad(api.me).value;
  const players = useLoad(api.players).value;
  const options = useStore(savedOptions);
  const [typed, setTyped] = useState<string>();
  const { busy, error, submit } = useSubmission();
  const name = typed ?? me?.name ?? "";
  const unfinished = me?.rooms ?? [];

  const play = (event: SubmitEvent) => {
    event.preventDefault();
    const company = event.submitter?.getAttribute("value") === "friends" ? "friends" : "ai";
    submit(async () => {
      await api.goBy(name.trim());
      const room = await api.createRoom(newRoom(options, company, players ?? (await api.players())));
      navigate(roomPath(room.id));
    });
  };

  return (
    <Page>
      <div class="hero">
        <div class="fan" aria-hidden="true">
          {FAN.map((tile) => (
            <Tile key={tile} tile={tile} />
          ))}
        </div>
        <h1>{text.title}</h1>
        <p>{text.tagline}</p>
      </div>
      <form class="card" onSubmit={play}>
        <NameField name={name} onChange={setTyped} />
        {unfinished.length > 0 && name.trim() !== me?.name && <p class="muted">{text.renameWarning}</p>}
        <div class="buttons">
          <button class="button primary" disabled={busy}>
            {text.play}
          </button>
          <button class="button" value="friends" disabled={busy}>
            {text.withFriends}
          </button>
        </div>
        <ErrorLine error={error} />
        <TableOptions options={options} players={players ?? []} onChange={(next) => savedOptions.set(next)} />
      </form>
      {unfinished.length > 0 && <UnfinishedRooms ids={unfinished} />}
    </Page>
  );
}
