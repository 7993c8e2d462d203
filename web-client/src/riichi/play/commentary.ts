import { useState } from "preact/hooks";
import type { BlockedWin } from "../../protocol";
import { type Session, useLiveFrames } from "../../room/session";
import { isNotice } from "../../room/state";
import { useReadableName } from "../../site/aiNames";
import { useSettings } from "../../site/settings";
import { playSound } from "../../site/sound";
import { useExpiring } from "../../site/timing";
import type { Riichi } from "../game";
import type { Callout } from "../table/Table";
import { useCallNames } from "../terms";
import { tileName } from "../tiles/names";
import { callOf } from "./menu";
import { usePlayText } from "./text";

const CALLOUT_MS = 1_100;
const BLOCKED_MS = 4_000;
const LINES_KEPT = 8;

export interface Commentary {
  callouts: Callout[];
  /** Kept for a while, because the tile may have passed before the reason is read. */
  blocked: BlockedWin | null;
  /** For screen readers. */
  lines: { id: number; words: string }[];
}

/** Turns live events into sounds, callouts and spoken lines. */
export function useCommentary(session: Session<Riichi>): Commentary {
  const text = usePlayText();
  const calls = useCallNames();
  const readable = useReadableName();
  const { language } = useSettings();
  const [callouts, setCallouts] = useExpiring<Callout[]>(CALLOUT_MS);
  const [blocked, setBlocked] = useExpiring<BlockedWin>(BLOCKED_MS);
  const [lines, setLines] = useState<Commentary["lines"]>([]);
  const say = (words: string) =>
    setLines((old) => [...old.slice(1 - LINES_KEPT), { id: (old.at(-1)?.id ?? 0) + 1, words }]);

  useLiveFrames(session, (frame) => {
    if (frame.type === "hints" && frame.hints.blocked) setBlocked(frame.hints.blocked);
    if (isNotice<Riichi>(frame)) return;
    if (frame.type === "ryukyoku") return playSound("draw");
    if (frame.type === "start_kyoku") {
      setCallouts(null);
      setBlocked(null);
    }
    if (!("actor" in frame)) return;
    const { names, seat, hand } = session.state.value.view;
    const name = readable(names[frame.actor] ?? "");
    const call = callOf(frame);
    if (frame.type === "tsumo" && frame.actor === seat) {
      say(text.youDraw(tileName(frame.pai, language)));
    } else if (frame.type === "dahai") {
      playSound("clack");
      say(text.discards(name, tileName(frame.pai, language)));
    } else if (call) {
      const callers = frame.type === "hora" && hand ? hand.wins : [frame];
      playSound(frame.type === "hora" ? "win" : call === "riichi" ? "riichi" : "call");
      setCallouts(callers.map(({ actor }) => ({ seat: actor, call })));
      say(`${name}: ${calls[call]}`);
    }
  });
  return { callouts: callouts ?? [], blocked, lines };
}
