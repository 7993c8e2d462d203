import { Board } from "../gomoku/Board";
import type { BoardView } from "../gomoku/view";
import { defineText } from "../site/language";
import { Topics } from "./Topics";

const useTopics = defineText({
  aim: [
    [
      "Five in a row",
      "Black and white take turns to put a stone on an empty point of a 15 by 15 board. Black starts, and stones never move.",
      "The first to have five in a row, across, down or on a slant, wins. A full board is a draw.",
    ],
    [
      "五目並べ",
      "15路の盤の空いている交点に、黒と白が交互に石を置きます。黒が先手で、置いた石は動かせません。",
      "縦・横・斜めのいずれかに先に5つ並べたほうが勝ちです。盤が埋まれば引き分けです。",
    ],
  ],
  variants: [
    [
      "Standard and freestyle",
      "Under standard rules a row must be exactly five: six or more do not win. In freestyle they do.",
      "Neither has forbidden moves or an opening rule. Black has the edge, so a rematch swaps colours. Whoever runs out of time loses.",
    ],
    [
      "標準ルールとフリースタイル",
      "標準ルールではちょうど5つが必要で、6つ以上（長連）は勝ちになりません。フリースタイルでは長連も勝ちです。",
      "どちらも禁じ手や開局規定はありません。黒が有利なため、再戦では先後を入れ替えます。時間切れは負けです。",
    ],
  ],
  threats: [
    [
      "Threats",
      "Four in a row must be blocked at once. Three with both ends open must be too, or they become a four that cannot be stopped. Most games are won by a stone that makes two threats together.",
    ],
    [
      "攻めと受け",
      "四はすぐに止めなければなりません。両端の空いた三も、放置すると止められない四になります。多くの対局は、四三のように2つの狙いを同時に作る一手で決まります。",
    ],
  ],
});

/** The ninth stone makes five on a slant. */
const EXAMPLE: BoardView = {
  start: null,
  stones: "7,7 7,6 8,6 8,7 6,8 6,6 9,5 10,4 5,9".split(" ").map((point) => {
    const [x = 0, y = 0] = point.split(",").map(Number);
    return { x, y };
  }),
  end: null,
};

export function Gomoku() {
  return (
    <Topics topics={useTopics()} picture={(topic) => topic === "aim" && <Board view={EXAMPLE} numbered />} />
  );
}
