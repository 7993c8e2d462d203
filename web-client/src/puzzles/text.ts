import type { PuzzleKind, WaitSafety } from "../protocol";
import { defineText, type Phrase } from "../site/language";

export const useQuestions = defineText({
  discard: ["What would you discard?", "何を切る？"],
  push: ["Push or fold?", "押す？ 降りる？"],
  call: ["Call or pass?", "鳴く？ 鳴かない？"],
  riichi: ["Riichi or not?", "リーチ？ ダマ？"],
  wait: ["Who is ready, and on what?", "誰が、何待ち？"],
  value: ["What is this hand worth?", "この手は何点？"],
  scoring: ["Scoring drill", "点数計算ドリル"],
} satisfies Record<PuzzleKind, Phrase>);

export const usePuzzleText = defineText({
  which: ["Which puzzles", "問題の種類"],
  mixed: ["A mix of puzzles", "いろいろな問題"],
  daily: ["Today's puzzle", "今日の一問"],
  mistakes: ["Your own mistakes", "自分のミス"],
  due: [(count: number) => `${count} due`, (count: number) => `復習${count}問`],
  done: ["done", "解答済み"],
  yourRating: ["Rating", "レート"],
  tally: [
    (solved: number, tried: number) => `${solved} of ${tried} solved`,
    (solved: number, tried: number) => `${tried}問中${solved}問正解`,
  ],
  keepRating: ["Keep a puzzle rating", "問題レートを記録する"],
  start: ["Start", "はじめる"],
  difficulty: [(rating: number) => `Rated ${rating}`, (rating: number) => `難易度 ${rating}`],
  fromYourGame: ["From your game", "あなたの対局から"],
  you: ["You", "あなた"],
  seat: [(wind: string) => wind, (wind: string) => `${wind}家`],
  solved: ["Right!", "正解！"],
  wrong: ["Not quite", "不正解"],
  next: ["Next puzzle", "次の問題"],
  inReview: ["See it in the review", "検討画面で見る"],
  permalink: ["Link to this puzzle", "この問題へのリンク"],
  returns: [(when: string) => `It comes back ${when}.`, (when: string) => `${when}にもう一度出題します。`],
  learned: ["You have learned this one.", "この問題は習得しました。"],
  noneDue: ["None of your mistakes is due", "いま復習するミスはありません"],
  noneDueMeans: [
    "Clear mistakes from your games and uploads come here, and return at growing intervals until you have solved each four times running.",
    "対局やアップロードした牌譜の明確なミスがここに出題されます。4回続けて正解するまで、間隔を広げながら繰り返します。",
  ],
  others: ["Try other puzzles", "ほかの問題を解く"],
  noSuchPuzzle: ["There is no such puzzle", "問題が見つかりません"],
  yourAnswer: ["your answer", "あなたの解答"],
  answer: ["the right answer", "正解"],
  check: ["Check", "答え合わせ"],

  pickTile: ["Pick a tile from your hand.", "手牌から1枚選んでください。"],
  discardIt: ["Discard", "打"],
  push: ["Push", "押す"],
  fold: ["Fold", "降りる"],
  silent: ["Stay silent", "ダマ"],
  offered: [(name: string) => `${name} discards`, (name: string) => `${name}の捨て牌`],

  waitTask: [
    "One opponent is tenpai, and wins on one of these tiles. Their melds and discards tell which.",
    "他家の1人がテンパイしていて、次のどれかで和了します。副露と捨て牌から読んでください。",
  ],
  who: ["Who is ready", "テンパイしているのは"],
  onWhat: ["On what", "待ちは"],
  signs: [
    (melds: number, drawn: number) =>
      `${melds || "no"} ${melds === 1 ? "meld" : "melds"}${drawn > 1 ? `, and its hand unchanged for ${drawn} turns` : ""}`,
    (melds: number, drawn: number) =>
      `${melds ? `${melds}副露` : "副露なし"}${drawn > 1 ? `、${drawn}巡連続ツモ切り` : ""}`,
  ],
  chancesAre: [
    "The chances are what Yomi reads from the table alone.",
    "確率は、場に見えている情報だけによるYomiの読みです。",
  ],
  live: ["Nothing on the table speaks against it.", "否定する材料が場にありません。"],
  reallyWaits: [(name: string) => `${name} really waits on`, (name: string) => `${name}の実際の待ち`],

  valueTask: [
    (name: string) => `${name} is tenpai. What would dealing in cost?`,
    (name: string) => `${name}がテンパイしています。放銃すると何点でしょう？`,
  ],
  range: [
    (from: string, to?: string) => (to ? `${from} – ${to}` : `${from} or more`),
    (from: string, to?: string) => (to ? `${from}〜${to}` : `${from}以上`),
  ],
  shows: ["What the table shows", "場から分かること"],
  yakuhai: ["A triplet that is a yaku", "役牌の刻子"],
  flush: [
    "Melds of one suit, which it hardly discards: a flush",
    "副露が一色で、その色をほぼ捨てていない（染め手）",
  ],
  triplets: ["Only triplets: likely all triplets", "刻子ばかり（対々和の気配）"],
  simples: ["No terminal or honour: likely all simples", "么九牌がない（断么九の気配）"],
  dora: ["Dora and red fives in its melds", "副露の中のドラと赤"],
  isDealer: ["It is the dealer, who is paid half as much again.", "親なので1.5倍になります。"],
  estimate: [
    (points: string) => `With what may be hidden, Yomi expects about ${points}.`,
    (points: string) => `見えない部分も含めたYomiの予想は約${points}点です。`,
  ],
  really: ["What it really is", "実際の手"],

  scoringTask: ["What is this win paid?", "この和了は何点？"],
  winds: [
    (round: string, seat: string) => `${round} round, ${seat} seat`,
    (round: string, seat: string) => `${round}場・${seat}家`,
  ],
  total: [
    (sum: number, fu: number) => (sum === fu ? `${fu} fu` : `${sum}, rounded up to ${fu} fu`),
    (sum: number, fu: number) => (sum === fu ? `${fu}符` : `${sum}を切り上げて${fu}符`),
  ],
  fuIgnored: ["From 5 han on, fu do not count.", "5翻以上では符を数えません。"],
  scoringTable: ["The table of payments", "点数表を見る"],
});

export const useSafetyText = defineText({
  genbutsu: [
    "They have discarded it, or just let it pass, so they cannot win on it.",
    "現物、または直前に通った牌なので、ロンされません。",
  ],
  suji: ["Suji: a two-sided wait on it would be furiten.", "スジです。両面待ちならフリテンになります。"],
  kabe: [
    "Kabe: you can see all four of a tile that a two-sided wait on it would need.",
    "カベです。両面待ちに必要な牌が4枚とも見えています。",
  ],
  spent_honor: ["An honour of which at most one is out of sight.", "残り1枚以下の字牌です。"],
  other_suit: ["They are collecting another suit.", "別の色に染めています。"],
} satisfies Record<WaitSafety, Phrase>);

export const useFuText = defineText({
  win: ["Any win", "副底"],
  seven_pairs: ["Seven pairs", "七対子"],
  closed_ron: ["Ron with a closed hand", "門前ロン"],
  tsumo: ["Tsumo", "ツモ"],
  pair: ["Pair", "雀頭"],
  wait: ["Edge, middle or pair wait", "ペンチャン・カンチャン・単騎待ち"],
  open_minimum: ["An open hand has at least 30", "副露した手は最低30符"],
  triplet: [
    (concealed: boolean, kan: boolean) => `${concealed ? "Closed" : "Open"} ${kan ? "kan" : "triplet"}`,
    (concealed: boolean, kan: boolean) => `${concealed ? "暗" : "明"}${kan ? "槓" : "刻"}`,
  ],
});
