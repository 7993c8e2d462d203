import { useEffect, useState } from "preact/hooks";
import type { Move } from "../../protocol";
import type { Session } from "../../room/session";
import type { Prompt, RoomState } from "../../room/state";
import { playSound } from "../../site/sound";
import type { Riichi } from "../game";
import type { SeatView } from "../view";
import {
  automaticMove,
  discardOf,
  type HeldTile,
  type Offer,
  offers,
  tenpaiAfter,
  type Toggles,
} from "./menu";

/** Long enough to see the tile that is about to go. */
const BEAT_MS = 600;

/** The open prompt as the player works through it. */
export interface Decision {
  /** `null` while there is nothing for the player to do. */
  prompt: Prompt<Move> | null;
  offers: Offer[];
  /** The button that was pressed and needs a second choice: a way to call, or a tile for riichi. */
  narrowed: Offer | null;
  discarding: boolean;
  mayDiscard: (held: HeldTile) => boolean;
  discard: (held: HeldTile) => void;
  take: (offer: Offer) => void;
  play: (move: Move) => void;
  cancel: () => void;
}

export function useDecision(
  session: Session<Riichi>,
  state: RoomState<Riichi>,
  me: SeatView,
  toggles: Toggles,
): Decision {
  const open = state.prompt && !state.prompt.answered ? state.prompt : null;
  const [pressed, setPressed] = useState<{ prompt: Prompt<Move>; offer: Offer } | null>(null);
  // The server cannot take a riichi back, so the tile is picked first and both steps are sent afterwards.
  const [riichiTile, setRiichiTile] = useState<{ held: HeldTile; river: SeatView["river"] } | null>(null);

  const planned =
    open && me.riichi === "declared" && riichiTile?.river === me.river
      ? discardOf(open.moves, riichiTile.held)
      : undefined;
  const automatic = planned ?? (open ? automaticMove(open.moves, toggles, me.riichi) : undefined);
  const delay = planned || automatic?.type === "none" ? 0 : BEAT_MS;
  useEffect(() => {
    if (!open || !automatic) return;
    const timer = setTimeout(() => session.answer(open.id, automatic), delay);
    return () => clearTimeout(timer);
  }, [session, open, automatic, delay]);

  const prompt = automatic ? null : open;
  const moves = prompt?.moves ?? [];
  const buttons = offers(moves);
  const offered = buttons.length > 0 ? prompt : null;
  useEffect(() => {
    if (offered) playSound("offer");
  }, [offered]);

  const narrowed = pressed?.prompt === prompt ? pressed.offer : null;
  const declaration = narrowed?.call === "riichi" ? narrowed.ways[0] : undefined;
  const play = (move: Move) => prompt && session.answer(prompt.id, move);
  const mayDiscard = (held: HeldTile) =>
    !!discardOf(moves, held) && (!declaration || !!tenpaiAfter(state.hints, held.tile));

  return {
    prompt,
    offers: buttons,
    narrowed,
    discarding: moves.some((move) => move.type === "dahai"),
    mayDiscard,
    play,
    discard(held) {
      const move = declaration ?? discardOf(moves, held);
      if (!move || !mayDiscard(held)) return;
      if (declaration) setRiichiTile({ held, river: me.river });
      play(move);
    },
    take(offer) {
      const [first, second] = offer.ways;
      const picksTile = offer.call === "riichi" && !!state.hints?.discards.length;
      if (prompt && (second || picksTile)) setPressed({ prompt, offer });
      else if (first) play(first);
    },
    cancel: () => setPressed(null),
  };
}
