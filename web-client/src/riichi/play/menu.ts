import type { Hints, Move, Tenpai, Tile } from "../../protocol";
import type { Call } from "../terms";
import { kindOf } from "../tiles/kinds";
import type { SeatView } from "../view";

/** A button, and each way in which its call can be made. */
export interface Offer {
  call: Call;
  ways: Move[];
}

/** The call that a move, or the event that it causes, amounts to. */
export function callOf(move: { type: string; actor?: number; target?: number }): Call | null {
  switch (move.type) {
    case "chi":
    case "pon":
    case "kita":
      return move.type;
    case "daiminkan":
    case "ankan":
    case "kakan":
      return "kan";
    case "reach":
      return "riichi";
    case "hora":
      return move.actor === move.target ? "tsumo" : "ron";
    case "ryukyoku":
      return "abort";
    case "none":
      return "pass";
    default:
      return null;
  }
}

const BUTTON_ORDER: Call[] = ["ron", "tsumo", "riichi", "abort", "kita", "kan", "pon", "chi", "pass"];

export function offers(moves: Move[]): Offer[] {
  const all = BUTTON_ORDER.map((call) => ({ call, ways: moves.filter((move) => callOf(move) === call) }));
  return all.filter((offer) => offer.ways.length > 0);
}

/** A tile in the player's hand. Its key stays the same when the hand is sorted, so that it can slide. */
export interface HeldTile {
  key: string;
  tile: Tile;
  drawn: boolean;
}

export function heldTiles({ concealed, drawn }: SeatView): HeldTile[] {
  const tiles = drawn ? [...concealed, drawn] : concealed;
  return tiles.map((tile, index) => ({
    key: `${tile}#${tiles.slice(0, index).filter((earlier) => earlier === tile).length}`,
    tile,
    drawn: index === concealed.length,
  }));
}

export function discardOf(moves: Move[], { tile, drawn }: HeldTile): Move | undefined {
  return moves.find((move) => move.type === "dahai" && move.pai === tile && !!move.tsumogiri === drawn);
}

export function tenpaiAfter(hints: Hints | null, tile: Tile): Tenpai | undefined {
  return hints?.discards.find((discard) => kindOf(discard.pai) === kindOf(tile))?.tenpai;
}

export interface Toggles {
  autoWin: boolean;
  noCalls: boolean;
  autoDiscard: boolean;
}

/** The move to make for the player, if any. Nothing here ever gives up a win. */
export function automaticMove(moves: Move[], toggles: Toggles, riichi: SeatView["riichi"]): Move | undefined {
  const win = moves.find((move) => move.type === "hora");
  if (win) return toggles.autoWin ? win : undefined;
  const pass = moves.find((move) => move.type === "none");
  if (pass) return toggles.noCalls ? pass : undefined;
  // The tile that goes with a declaration is always the player's choice.
  if (riichi === "declared" || moves.some((move) => move.type !== "dahai")) return undefined;
  return riichi === "accepted" || toggles.autoDiscard ? moves.find((move) => move.tsumogiri) : undefined;
}
