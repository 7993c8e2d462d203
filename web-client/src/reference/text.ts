import { defineText } from "../site/language";

export const useReferenceText = defineText({
  title: ["Rules", "ルール"],
  basics: ["Basics", "基本"],
  yaku: ["Yaku", "役"],
  scoring: ["Scoring", "点数"],
  presets: ["Rule sets", "ルールの違い"],
  sanma: ["Sanma", "三人麻雀"],
  gomoku: ["Gomoku", "五目並べ"],
  yakuIntro: [
    "A win needs at least one, and their han add up. A hand is open once it has called a tile. The framed tile is the winning one.",
    "和了には役が1つ以上必要で、翻数は合算されます。枠で囲んだ牌が和了牌です。",
  ],
  closed: [(worth: string) => `Closed: ${worth}`, (worth: string) => `門前 ${worth}`],
  open: [(worth: string) => `Open: ${worth}`, (worth: string) => `副露 ${worth}`],
  neverOpen: ["Never open", "門前限定"],
  mayDouble: ["Some rules count it twice.", "ルールによってはダブル役満。"],
  payments: ["Payments", "点数表"],
  winner: ["The winner is", "和了者"],
  nonDealer: ["Not the dealer", "子"],
  dealer: ["The dealer", "親"],
  nonDealerPayments: [
    "Above is what the discarder pays for a ron. Below is a tsumo: from each other non-dealer, and from the dealer.",
    "上段はロン、下段はツモの支払い（子／親）です。",
  ],
  dealerPayments: [
    "Above is what the discarder pays for a ron. Below is what each player pays for a tsumo.",
    "上段はロン、下段はツモの支払いです。",
  ],
  each: [(points: string) => `${points} all`, (points: string) => `${points}オール`],
  fu: [(fu: number) => `${fu} fu`, (fu: number) => `${fu}符`],
  limits: ["Limit hands", "満貫以上"],
  hanRange: [
    (from: number, to: number) => `${from}${to === Infinity ? "+" : to > from ? `–${to}` : ""} han`,
    (from: number, to: number) =>
      to === Infinity ? `${from}翻以上` : `${from}${to > from ? `〜${to}` : ""}翻`,
  ],
  countingFu: ["Counting fu", "符の数え方"],
  fuIntro: [
    "Han come from yaku and dora, and fu from the shape of the hand. Add these, and round up to a multiple of 10.",
    "翻は役とドラで、符は手の形で決まります。次を合計し、10符単位に切り上げます。",
  ],
  fuRows: [
    [
      ["Any win", "20"],
      ["Ron with a closed hand", "+10"],
      ["Tsumo", "+2"],
      ["Edge, middle or pair wait", "+2"],
      ["Pair of dragons, seat wind or round wind", "+2"],
      ["Triplet of 2 to 8: open, closed", "+2, +4"],
      ["Triplet of terminals or honours: open, closed", "+4, +8"],
      ["Kan of 2 to 8: open, closed", "+8, +16"],
      ["Kan of terminals or honours: open, closed", "+16, +32"],
    ],
    [
      ["副底", "20"],
      ["門前ロン", "+10"],
      ["ツモ", "+2"],
      ["ペンチャン・カンチャン・単騎待ち", "+2"],
      ["役牌の雀頭", "+2"],
      ["2〜8の明刻、暗刻", "+2, +4"],
      ["么九牌の明刻、暗刻", "+4, +8"],
      ["2〜8の明槓、暗槓", "+8, +16"],
      ["么九牌の明槓、暗槓", "+16, +32"],
    ],
  ],
  fuExceptions: [
    "Pinfu by tsumo is 20 fu, seven pairs is 25, and an open hand is at least 30. A triplet completed by ron counts as open.",
    "平和ツモは20符、七対子は25符、副露した手は最低30符です。ロン牌で完成した刻子は明刻として数えます。",
  ],
  presetsIntro: [
    "A table starts from one of these rule sets, each after its namesake, and may change any rule. They differ in these:",
    "卓は次のいずれかに準じたルールを選び、各項目を自由に変更できます。違いは次のとおりです。",
  ],
});
