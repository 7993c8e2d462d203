import type { BlockedWin, Tenpai } from "../../protocol";
import { classes } from "../../site/classes";
import { useTerms } from "../terms";
import { Tile } from "../tiles/Tile";
import { usePlayText } from "./text";

/** `declaring` is for a riichi about to be made, which will be a yaku for every wait. */
export function Waits({ tenpai, declaring }: { tenpai: Tenpai; declaring: boolean }) {
  const text = usePlayText();
  const terms = useTerms();
  const many = tenpai.waits.length > 4;
  return (
    <div class={classes("waits", { many })} role="group" aria-label={text.waits}>
      <span class={classes("badge", { warning: tenpai.furiten })}>
        {tenpai.furiten ? terms.furiten : text.waits}
      </span>
      {tenpai.waits.map((wait) => (
        <span key={wait.pai} class="wait">
          <Tile tile={wait.pai} dimmed={wait.left === 0} />
          <span>
            <span>{many ? wait.left : text.unseenCopies(wait.left)}</span>
            {!wait.has_yaku && !declaring && <em>{terms.noYaku}</em>}
          </span>
        </span>
      ))}
    </div>
  );
}

/** Why a complete hand cannot win. */
export function BlockedNotice({ blocked }: { blocked: BlockedWin }) {
  const text = usePlayText();
  return (
    <p class="blocked" role="alert">
      <Tile tile={blocked.pai} />
      {text[blocked.reason]}
    </p>
  );
}
