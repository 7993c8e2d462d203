import { defineText } from "../../site/language";

export const useAdviceText = defineText({
  yomi: ["Yomi", "Yomi"],
  then: ["then", "→"],
  forYomi: ["For Yomi's move", "Yomiの選択の利点"],
  forNextBest: ["For the next best", "次善手の利点"],
  noOneReason: [
    "None of these figures explains it. Yomi also weighs the hand's shape and its later safety, as its own games taught it.",
    "表の数値だけでは説明できない選択です。Yomiは自己対局の経験から、手の形や今後の安全度も考慮しています。",
  ],
  wins: [
    (points: string) => `It wins now, for ${points}.`,
    (points: string) => `今すぐ${points}点の和了になります。`,
  ],
  playsOn: [
    "Winning now would leave a worse place than playing on is expected to.",
    "ここで和了するより、続行したほうが良い順位を見込めます。",
  ],
  redeals: ["It gives up a hand of nine terminals at no cost.", "九種九牌で、失点なく局を流せます。"],
  safe: [
    (risk: string, name: string) =>
      `It cannot deal in. The other has a ${risk} chance to, most likely to ${name}.`,
    (risk: string, name: string) =>
      `放銃の危険がありません。もう一方の放銃率は${risk}で、特に${name}に危険です。`,
  ],
  safer: [
    (own: string, other: string, name: string) =>
      `It is safer: a ${own} chance to deal in against ${other}, most likely to ${name}.`,
    (own: string, other: string, name: string) =>
      `より安全です。放銃率は${own}で、もう一方は${other}（特に${name}に危険）です。`,
  ],
  noKan: [
    "Somebody looks ready, and a kan would turn over more dora for them too.",
    "テンパイ気配の他家がおり、カンをすると相手のドラも増えてしまいます。",
  ],
  keepsGuard: [
    "Somebody looks ready, and a call would leave fewer tiles to defend with.",
    "テンパイ気配の他家がおり、鳴くと守りに使える牌が減ってしまいます。",
  ],
  closer: [
    (own: string, other: string) => `The hand is faster: ${own} against ${other}.`,
    (own: string, other: string) => `手が早くなります。${own}で、もう一方は${other}です。`,
  ],
  wider: [
    (own: string, other: string) => `More tiles move the hand on: ${own} against ${other}.`,
    (own: string, other: string) => `受け入れが広くなります。${own}枚で、もう一方は${other}枚です。`,
  ],
  widerWait: [
    (own: string, other: string) => `It has the wider wait: ${own} tiles against ${other}.`,
    (own: string, other: string) => `待ちが広くなります。${own}枚で、もう一方は${other}枚です。`,
  ],
  richer: [
    (own: string, other: string) => `A win is worth more: about ${own} against ${other}.`,
    (own: string, other: string) => `打点が高くなります。約${own}点で、もう一方は約${other}点です。`,
  ],
  likelier: [
    (own: string, other: string) => `It wins the hand more often: ${own} against ${other}.`,
    (own: string, other: string) => `和了しやすくなります。和了率は${own}で、もう一方は${other}です。`,
  ],
  staysClosed: [
    "The hand stays closed, so riichi is still possible.",
    "門前のままなので、リーチの可能性が残ります。",
  ],
  staysSilent: [
    "Without riichi the hand can still change or fold, and warns nobody.",
    "ダマなら手変わりやオリの余地が残り、警戒もされません。",
  ],
  shanten: [
    (steps: number) => (steps < 0 ? "win" : steps === 0 ? "tenpai" : `${steps}-shanten`),
    (steps: number) => (steps < 0 ? "和了" : steps === 0 ? "テンパイ" : `${steps}向聴`),
  ],
  tiles: [(count: number) => `${count} ${count === 1 ? "tile" : "tiles"}`, (count: number) => `${count}枚`],
  moves: ["Moves", "候補手"],
  allMoves: [(count: number) => `Show all ${count} moves`, (count: number) => `全${count}候補を表示`],
  fewerMoves: ["Show fewer", "上位のみ表示"],
  move: ["Move", "候補"],
  preference: ["Yomi", "推奨度"],
  rank: ["Place", "順位"],
  win: ["Win", "和了率"],
  value: ["Value", "打点"],
  hand: ["Hand", "受け入れ"],
  risk: ["Risk", "放銃率"],
  safeTile: ["safe", "安全"],
  improvers: ["Moved on by", "有効牌"],
  wouldDealIn: ["Ron", "放銃"],
  legend: ["What the figures mean", "数値の見方"],
  preferenceMeans: [
    "How strongly Yomi leans to the move. It plays the highest.",
    "Yomiがその手をどれだけ選びたいか。最も高い手を打ちます。",
  ],
  rankMeans: [
    "The place in which it expects to end the game, from 1 to 4. It is a rough figure, so Yomi's choice does not always have the lowest.",
    "最終順位の期待値（1〜4）。おおよその値のため、Yomiの選択が最小とは限りません。",
  ],
  winMeans: ["The chance to win this hand.", "この局で和了する確率。"],
  valueMeans: [
    "The points that a win would bring, on average. Far from tenpai it is only a guess.",
    "和了したときの平均点。テンパイから遠い手では目安です。",
  ],
  handMeans: [
    "The steps to tenpai, and the unseen tiles that make the next one. Pick a move to see them.",
    "向聴数と、手が進む見えていない牌の枚数。候補を選ぶと牌を表示します。",
  ],
  riskMeans: ["The chance that the discard deals in.", "その打牌で放銃する確率。"],
  reading: ["What Yomi reads", "Yomiの読み"],
  tenpaiChance: [(chance: string) => `Tenpai ${chance}`, (chance: string) => `テンパイ率 ${chance}`],
  worth: [(points: string) => `about ${points}`, (points: string) => `約${points}点`],
  likelyWaits: ["If so, waits", "待ち予想"],
  right: ["a real wait", "実際の待ち"],
  really: ["Really", "実際"],
  noRonYaku: ["no yaku for ron", "ロンでは役なし"],
  onTable: ["Advice", "アドバイス"],
  ask: ["Ask Yomi", "Yomiに聞く"],
  hide: ["Hide the advice (H)", "アドバイスを隠す（H）"],
  why: ["Why?", "理由"],
  against: ["Next best:", "次善手："],
  awaiting: [
    "When you have a choice, Yomi's advice appears here, and H hides or shows it. Yomi sees only what you see.",
    "選択の場面になると、Yomiのアドバイスがここに表示されます（Hキーで切り替え）。Yomiにはあなたと同じ情報しか見えていません。",
  ],
  busy: ["Yomi was too busy to advise", "混雑のため、アドバイスできませんでした"],
  previous: ["Your last choice", "直前の選択"],
});
