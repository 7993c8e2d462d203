import { defineText } from "../../site/language";

export const usePlayText = defineText({
  yourHand: ["Your hand", "手牌"],
  justDrawn: ["just drawn", "ツモ牌"],
  yourMoves: ["Your moves", "操作"],
  yourTurn: ["Your turn", "あなたの番です"],
  cancel: ["Cancel", "戻る"],
  pickRiichiTile: ["Riichi: pick a tile", "リーチ：捨てる牌を選択"],
  waits: ["Waits", "待ち"],
  unseenCopies: [(count: number) => `${count} left`, (count: number) => `${count}枚`],
  furiten: ["No ron: you are furiten", "フリテンのためロンできません"],
  no_yaku: ["No win: your hand has no yaku", "役がないため和了できません"],
  autoWin: ["Auto-win", "自動和了"],
  noCalls: ["No calls", "鳴きなし"],
  autoDiscard: ["Auto-discard", "ツモ切り"],
  waitingForOthers: ["Waiting for the others…", "他のプレイヤーを待っています…"],
  discards: [
    (name: string, tile: string) => `${name} discards ${tile}`,
    (name: string, tile: string) => `${name}、打${tile}`,
  ],
  youDraw: [(tile: string) => `You draw ${tile}`, (tile: string) => `${tile}をツモりました`],
  help: ["How to play", "操作方法"],
  helpPointer: [
    "Click a tile to discard it. On a touch screen, tap once to lift it and again to discard. Point at the centre to see the gaps between scores.",
    "牌をクリックすると捨てます。タッチ操作では、1回目で選択、2回目で打牌します。中央を指すと点差が表示されます。",
  ],
  helpMarks: [
    "Gold tiles are dora. Grey discards were thrown as soon as they were drawn. A green dot marks a discard that leaves you tenpai.",
    "金色の牌はドラ、灰色の捨て牌はツモ切りです。緑の点は、捨てるとテンパイになる牌です。",
  ],
  helpSelect: ["Select a tile", "牌を選ぶ"],
  helpDiscard: ["Discard it", "選んだ牌を捨てる"],
  helpDrawn: ["Discard the drawn tile", "ツモ切り"],
  helpWay: ["Choose among several ways to call", "鳴き方を選ぶ"],
});
