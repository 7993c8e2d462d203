import type { GomokuEnding } from "../protocol";
import { defineText, type Phrase } from "../site/language";
import { type BoardView, colourOf, type End, nameOf } from "./view";

export const useGomokuText = defineText({
  black: ["Black", "黒"],
  white: ["White", "白"],
  empty: ["empty", "空き"],
  board: ["Board", "盤面"],
  boardKeys: [
    "Arrow keys choose a point, and Enter places a stone.",
    "矢印キーで点を選び、Enterで打ちます。",
  ],
  yourTurn: ["Your turn", "あなたの番です"],
  toMove: [(colour: string) => `${colour} to move`, (colour: string) => `${colour}の番です`],
  tapToAim: ["Tap a point, then tap it again.", "点をタップし、もう一度タップで打ちます。"],
  placeAt: [(point: string) => `Place at ${point}`, (point: string) => `${point} に打つ`],
  resign: ["Resign", "投了"],
  resignThisGame: ["Resign this game?", "投了しますか？"],
  resigning: ["You will resign when your turn comes.", "自分の番になったら投了します。"],
  outOfTime: ["Your time ran out.", "時間切れです。"],
  youWin: ["You win", "あなたの勝ちです"],
  youLose: ["You lose", "あなたの負けです"],
  wins: [(colour: string) => `${colour} wins`, (colour: string) => `${colour}の勝ち`],
  drawn: ["A draw", "引き分け"],
  won: ["won", "勝ち"],
  lost: ["lost", "負け"],
  emptyBoard: ["Start", "開始局面"],
  move: [(number: number) => `Move ${number}`, (number: number) => `${number}手目`],
  expected: ["Expected", "AIの予想"],
  showHeat: ["Show the heat map", "予想を盤上に表示"],
  showNumbers: ["Number the stones", "手順を表示"],
  expectedOf: [
    (name: string) => `What the AI expected of ${name}`,
    (name: string) => `${name} の次の手の予想`,
  ],
  played: ["played", "実際の手"],
  unlikely: ["under 1%", "1%未満"],
  forced: [
    "A four or an open three leaves little choice here.",
    "四や三があり、打てる手が限られる局面です。",
  ],
  setOpening: ["This stone is part of a set opening.", "この石は指定された開局の一部です。"],
  nothingNext: [
    "Step back to see what the AI expected of each move.",
    "手を戻すと、各局面でのAIの予想を見られます。",
  ],
  personal: [
    "Your moves are predicted from your earlier games.",
    "あなたの手は、それまでの対局から予想しています。",
  ],
  asStranger: ["Moves are predicted as any player's would be.", "一般的な打ち手として予想しています。"],
  guessed: ["Free moves that it guessed", "予想の的中（手の限られない局面）"],
  outOf: [
    (hits: number, all: number) => `${hits} of ${all}`,
    (hits: number, all: number) => `${all}手中${hits}手`,
  ],
});

const useEndings = defineText({
  five: ["Five in a row", "五連"],
  resignation: ["By resignation", "投了"],
  time: ["On time", "時間切れ"],
  forfeit: ["By forfeit", "投了または反則"],
  draw: ["Nobody made five", "五連なし"],
} satisfies Record<GomokuEnding, Phrase>);

/** Who won and how, as told to the player in `seat`. */
export function useResult(): (end: End, seat: number | null) => { title: string; reason: string } {
  const [text, endings] = [useGomokuText(), useEndings()];
  return ({ winner, reason }, seat) => {
    const own = winner === seat ? text.youWin : text.youLose;
    const title = winner === null ? text.drawn : seat === null ? text.wins(text[colourOf(winner)]) : own;
    return { title, reason: endings[reason] };
  };
}

/** The last stone in words. */
export function useLastStone({ stones }: BoardView): string {
  const text = useGomokuText();
  const last = stones.at(-1);
  return last ? `${text[colourOf(stones.length - 1)]} ${nameOf(last)}` : "";
}
