import type { RoomInfo } from "../protocol";
import { Tile } from "../riichi/tiles/Tile";
import { useRoomText } from "../room/text";
import { useMe } from "../site/me";
import { Page } from "../site/Page";
import { roomPath, watchPath } from "../site/router";
import "./home.css";
import { useLobby } from "./lobby";
import { Offers } from "./Offers";
import { PLAY_FORM, PlayForm } from "./PlayForm";
import { TableList } from "./TableList";
import { useHomeText } from "./text";

const FAN = ["1m", "1p", "1s", "F", "C"];

export function HomePage() {
  const text = useHomeText();
  const { reconnecting, watch } = useRoomText();
  const me = useMe();
  const { lobby, down } = useLobby(me && me.id);
  const yours = lobby?.yours ?? [];
  const ofOthers = (tables?: RoomInfo[]) => tables?.filter(({ id }) => yours.every((own) => own.id !== id));

  return (
    <Page width="wide">
      <div class="hero">
        <div class="fan" aria-hidden="true">
          {FAN.map((tile) => (
            <Tile key={tile} tile={tile} />
          ))}
        </div>
        <h1>{text.title}</h1>
        <p>{text.tagline}</p>
        <p class={down ? "attendance error" : "attendance"}>
          {down ? reconnecting : lobby && `${text.online(lobby.online)} · ${text.games(lobby.games)}`}
        </p>
      </div>
      <div class="lobby">
        <div>
          <PlayForm />
        </div>
        <div>
          {yours.length > 0 && (
            <TableList title={text.unfinished} tables={yours} action={text.resume} path={roomPath} />
          )}
          <Offers />
          <TableList
            title={text.openTables}
            tables={ofOthers(lobby?.open)}
            action={text.join}
            path={roomPath}
            empty={text.noOpenTables}
          >
            <button class="button small" form={PLAY_FORM} value="anyone">
              {text.openTable}
            </button>
          </TableList>
          <TableList
            title={text.liveGames}
            tables={ofOthers(lobby?.playing)}
            action={watch}
            path={watchPath}
            empty={text.noLiveGames}
          />
        </div>
      </div>
    </Page>
  );
}
