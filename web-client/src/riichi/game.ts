import type { Hints, MjaiEvent, Move } from "../protocol";
import type { GameReducer } from "../room/state";
import { applyEvent, type GameView, NO_GAME } from "./view";

export interface Riichi {
  event: MjaiEvent;
  view: GameView;
  move: Move;
  hints: Hints;
}

export const RIICHI: GameReducer<Riichi> = {
  empty: NO_GAME,
  apply: applyEvent,
  isOver: (view) => view.end !== null,
};
