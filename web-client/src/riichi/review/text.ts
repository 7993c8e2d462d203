import type { Grade } from "../../protocol";
import { defineText, type Phrase } from "../../site/language";

export const useReviewText = defineText({
  review: ["Review", "検討"],
  decision: ["Decision", "この局面"],
  working: ["Yomi is going through the game…", "Yomiが検討しています…"],
  retry: ["Try again", "もう一度試す"],
  agreement: ["Same as Yomi", "一致率"],
  inaccuracy: ["Inaccuracies", "緩手"],
  mistake: ["Mistakes", "疑問手"],
  blunder: ["Blunders", "悪手"],
  outlook: ["Expected place", "期待順位"],
  practise: ["Try these mistakes again as puzzles", "このミスを問題で解き直す"],
  costliest: ["Costliest first", "損失の大きい順"],
  flawless: ["Yomi finds no mistake", "Yomiが指摘するミスはありません"],
  decisions: [
    (count: number) => `It went through ${count} decisions.`,
    (count: number) => `${count}回の選択を検討しました。`,
  ],
  method: [
    "Each move is judged by what the player could see, not by how it turned out. A cost is in expected places, and is Yomi's estimate.",
    "結果ではなく、その時点で見えていた情報だけで評価しています。損失は期待順位の差で、Yomiによる推定値です。",
  ],
  played: ["Played", "実戦"],
  cost: [(places: string) => `costs ${places} places`, (places: string) => `期待順位の損失 ${places}`],
  closeCall: [
    "Yomi prefers another move, by too little to call this a mistake.",
    "Yomiの選択とは異なりますが、悪手というほどの差はありません。",
  ],
  dealtIn: [
    (name: string, points: string) => `As it happens, ${name} could win ${points} on the tile played.`,
    (name: string, points: string) => `実戦の打牌は、${name}の${points}点の当たり牌でした。`,
  ],
  yomiDealsIn: [
    (name: string, points: string) => `As it happens, ${name} could have won ${points} on Yomi's tile.`,
    (name: string, points: string) => `Yomiの打牌は、${name}の${points}点の当たり牌でした。`,
  ],
  nothingToDecide: [
    (name: string) => `${name} has no choice to make here`,
    (name: string) => `ここでは${name}に選択の余地はありません`,
  ],
  nextDecision: ["Next decision", "次の選択へ"],
  previousMistake: ["Previous mistake", "前のミス"],
  nextMistake: ["Next mistake", "次のミス"],
  mistakeNumber: [
    (number: number, all: number) => `Mistake ${number} of ${all}`,
    (number: number, all: number) => `ミス ${number} / ${all}`,
  ],
  mistakeCount: [
    (all: number) => `${all} ${all === 1 ? "mistake" : "mistakes"}`,
    (all: number) => `ミス ${all}件`,
  ],
});

export const useGradeNames = defineText({
  best: ["Yomi's choice", "Yomiと一致"],
  close: ["Close call", "僅差"],
  inaccuracy: ["Inaccuracy", "緩手"],
  mistake: ["Mistake", "疑問手"],
  blunder: ["Blunder", "悪手"],
} satisfies Record<Grade, Phrase>);
