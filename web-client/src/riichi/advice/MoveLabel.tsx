import type { PlannedMove } from "../../protocol";
import { callOf } from "../play/menu";
import { useCallNames } from "../terms";
import { Tile, Tiles } from "../tiles/Tile";
import "./marks.css";
import { useAdviceText } from "./text";

/** `planned` adds the discard with which Yomi would follow a call or riichi. */
export function MoveLabel({ candidate, planned }: { candidate: PlannedMove; planned?: boolean }) {
  const { then } = useAdviceText();
  const calls = useCallNames();
  const { action, discard } = candidate;
  const call = callOf(action);
  const tiles = call === "kan" ? action.consumed?.slice(-1) : action.consumed;
  return (
    <span class="move-label">
      {call && <b>{calls[call]}</b>}
      {tiles && <Tiles tiles={tiles} />}
      {discard && (planned || !call) && (
        <span>
          {tiles && <small>{then}</small>}
          <Tile tile={discard} />
        </span>
      )}
    </span>
  );
}
