import type { ComponentChildren } from "preact";
import type { Explanation, Guess, MjaiEvent, Puzzle, PuzzleResult, Question } from "../protocol";
import { useWindNames } from "../riichi/terms";
import { applyEvent, type HandView, NO_GAME, seatWind } from "../riichi/view";
import { usePuzzleText } from "./text";

/** What the component for one type of question is given. */
export interface Attempt<Type extends Question["type"]> {
  puzzle: Puzzle;
  question: Extract<Question, { type: Type }>;
  /** The position, with every hand face up once a reading puzzle is answered. */
  hand: HandView;
  names: string[];
  /** Missing until the server has judged a guess. */
  outcome?: Outcome<Type>;
  /** Goes between the options and the explanation. */
  verdict: ComponentChildren;
  /** Missing while a guess is on its way, and after it. */
  onGuess?: (guess: Guess) => void;
}

export interface Outcome<Type extends Question["type"] = Question["type"]> extends PuzzleResult {
  guess: Guess;
  explanation: Extract<Explanation, { type: Type }>;
}

export function handAfter(events: MjaiEvent[]): HandView | null {
  return events.reduce(applyEvent, NO_GAME).hand;
}

/** A puzzle's players go by their winds. */
export function useNames(hand: HandView | null, viewer: number): string[] {
  const text = usePuzzleText();
  const winds = useWindNames();
  return (
    hand?.seats.map((_, seat) =>
      seat === viewer ? text.you : text.seat(winds[seatWind(hand.round, seat)]),
    ) ?? []
  );
}
