import type { ComponentType } from "preact";
import { useCallback } from "preact/hooks";
import { GomokuReplay } from "../gomoku/GomokuReplay";
import type { GameKind } from "../protocol";
import { RiichiReplay } from "../riichi/replay/RiichiReplay";
import { hasCode } from "../site/api";
import { ErrorLine } from "../site/fields";
import { Loading, Message } from "../site/Page";
import { useLoad } from "../site/requests";
import { loadGame, type StoredGame } from "./api";
import { useReplayText } from "./text";

/** A viewer folds the events into positions, and puts its board and panels in a `ReplayFrame`. */
const VIEWERS: Record<GameKind, ComponentType<StoredGame>> = {
  riichi: RiichiReplay,
  sanma: RiichiReplay,
  gomoku: GomokuReplay,
};

export function ReplayPage({ id }: { id: string }) {
  const text = useReplayText();
  const { value: game, error } = useLoad(useCallback(() => loadGame(id), [id]));

  if (hasCode(error, "not_found")) return <Message title={text.noSuchGame} />;
  if (hasCode(error, "conflict")) {
    return (
      <Message title={text.notFinished}>
        <p>{text.keptBack}</p>
      </Message>
    );
  }
  if (error) {
    return (
      <Message title={text.cannotOpen}>
        <ErrorLine error={error} />
      </Message>
    );
  }
  if (!game) return <Loading />;
  const Viewer = VIEWERS[game.info.game];
  return <Viewer {...game} />;
}
