import type { LeakKind } from "../protocol";
import { defineText, type Phrase } from "../site/language";

export const useLeakText = defineText({
  title: ["Where you lose places", "順位を落としている場面"],
  basis: [
    (games: number, hands: number) =>
      `From ${games} ${games === 1 ? "game" : "games"} and ${hands} ${hands === 1 ? "hand" : "hands"}. Costs are Yomi's estimates, in places for every ten hands, which is about a hanchan.`,
    (games: number, hands: number) =>
      `${games}対局・${hands}局の集計です。損失は10局（約1半荘）あたりの期待順位で、Yomiによる推定値です。`,
  ],
  pending: [
    (games: number) => `Yomi is going through your games: ${games} to go…`,
    (games: number) => `Yomiが対局を検討しています（残り${games}件）…`,
  ],
  nothing: ["Nothing to add up yet", "まだ集計できる対局がありません"],
  howToStart: [
    "Play a game of riichi here, or upload one and say which player you were.",
    "ここでリーチ麻雀を打つか、牌譜をアップロードして自分の席を選んでください。",
  ],
  play: ["Play", "対局する"],
  practise: ["Practise these mistakes", "ミスを問題で復習"],
  byKind: ["Cost by kind", "種類別の損失"],
  overTime: ["Over time", "推移"],
  everything: ["All", "すべて"],
  shown: ["Kind of mistake", "ミスの種類"],
  smoothed: [
    (games: number) => `Each point is the mean of up to ${games} games. Lower is better.`,
    (games: number) => `各点は直近${games}対局までの平均です。低いほど良好です。`,
  ],
  game: [(number: number) => `Game ${number}`, (number: number) => `${number}戦目`],
  mistakes: [
    (count: number) => `${count} ${count === 1 ? "mistake" : "mistakes"}`,
    (count: number) => `ミス${count}件`,
  ],
  better: ["Improving", "改善中"],
  worse: ["Getting worse", "悪化中"],
});

/** A name, and what to do about it. */
export const useLeakKinds = defineText({
  efficiency: [
    [
      "Efficiency",
      "Discards that left your hand slower or cheaper. Count the tiles that each would leave you.",
    ],
    ["牌効率", "手が遅く、または安くなった打牌です。切る前に受け入れ枚数を数えましょう。"],
  ],
  pushing: [
    ["Pushing too much", "Risks that your hand was not worth. Far from tenpai, play a safe tile."],
    ["押しすぎ", "手に見合わない危険牌です。テンパイから遠いときは安全牌を選びましょう。"],
  ],
  folding: [
    ["Folding too soon", "Safety that cost too much. A good or valuable hand can bear some risk."],
    ["降りすぎ", "安全のために手を崩しすぎています。好形や高い手なら多少の危険は見合います。"],
  ],
  calls: [
    ["Calls", "Calls made or passed. Ask what yaku and what value the hand would be left with."],
    ["鳴き", "鳴く・鳴かないの判断です。鳴いた後の役と打点を確かめましょう。"],
  ],
  riichi: [
    ["Riichi", "Declaring when silence was better, or the reverse. Weigh the wait, and what riichi adds."],
    ["リーチ判断", "リーチかダマかの判断です。待ちの良さと、リーチで増える打点を比べましょう。"],
  ],
  last_hands: [
    ["The last hands", "Judgements in the final hand. Work out what you need for each place."],
    ["オーラス", "最終局の判断です。着順ごとに必要な点数を確かめましょう。"],
  ],
} satisfies Record<LeakKind, Phrase<[string, string]>>);
