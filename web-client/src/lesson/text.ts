import { defineText, type Phrase } from "../site/language";
import type { Topic } from "./steps";

export const useLessonText = defineText({
  step: [
    (number: number, all: number) => `Step ${number} of ${all}`,
    (number: number, all: number) => `ステップ ${number} / ${all}`,
  ],
  you: ["Your discards", "あなたの捨て牌"],
  opponent: ["The discards of a player in riichi", "リーチした人の捨て牌"],
  draw: ["You draw", "あなたのツモ"],
  discard: ["Another player discards", "他家の捨て牌"],
  waits: ["You are waiting on", "あなたの待ち"],
  back: ["Back", "戻る"],
  next: ["Next", "次へ"],
  skip: ["Skip to a practice game", "練習対局へ進む"],
  ready: ["You are ready to play", "対局してみましょう"],
  practiceIs: [
    "Your first table has no clock, numbers on the tiles, and the three easiest opponents. Yomi suggests a move at each turn, and tells you why if you ask.",
    "最初の卓は持ち時間なし、牌には数字付きで、相手はいちばんやさしいAIです。Yomiが毎回おすすめの一手を示し、理由も教えます。",
  ],
  remember: [
    [
      "Make four sets and a pair.",
      "If in doubt, call nothing, and declare riichi when you can.",
      "The ? button at the table leads to the rules and the yaku.",
    ],
    [
      "4つの面子と1つの雀頭を作ります。",
      "迷ったら鳴かずに、テンパイしたらリーチしましょう。",
      "卓の「？」ボタンから、ルールと役を確認できます。",
    ],
  ],
  start: ["Start my first game", "はじめての対局へ"],
});

interface Words {
  title: string;
  teaching: string;
  task: string;
  right: string;
  wrong: string;
}

export const useTopicText = defineText({
  sets: [
    {
      title: "Four sets and a pair",
      teaching:
        "You win with 14 tiles that make four sets and a pair. A set is three alike, or a run of three in one suit. The suits are characters, circles and bamboo, each from 1 to 9.",
      task: "This hand has three sets and a pair. Which tile finishes the fourth set?",
      right: "Yes: 4, 5 and 6 of bamboo are a run. The 3 of bamboo would have done too.",
      wrong: "Look at the 4 and 5 of bamboo. They need the next number, in the same suit.",
    },
    {
      title: "4面子1雀頭",
      teaching:
        "14枚で4つの面子と1つの雀頭（同じ牌2枚）を作れば和了です。面子は同じ牌3枚か、同じ色の連続した3枚です。色は萬子・筒子・索子の3種類で、それぞれ1〜9があります。",
      task: "この手には面子が3つと雀頭があります。4つ目の面子を完成させる牌はどれでしょう？",
      right: "正解です。索子の4・5・6で面子になります。3索でも完成します。",
      wrong: "索子の4と5に注目しましょう。同じ色で、続きの数字が必要です。",
    },
  ],
  tenpai: [
    {
      title: "One tile from winning: tenpai",
      teaching:
        "You hold 13 tiles. On your turn you draw one, and then discard one. A hand that lacks just one tile is tenpai. Winds and dragons have no numbers, so they make only pairs and three alike.",
      task: "You have just drawn. Discard the tile that belongs to nothing.",
      right: "That is tenpai. Either of two tiles now completes your hand.",
      wrong: "That tile is part of a set, a pair or a run in the making. One tile stands alone.",
    },
    {
      title: "あと1枚：テンパイ",
      teaching:
        "手牌は13枚です。手番では1枚引いて、1枚捨てます。あと1枚で完成する状態がテンパイです。風牌と三元牌には数字がなく、同じ牌を集めることしかできません。",
      task: "いま1枚引きました。どこにも使えない牌を捨ててください。",
      right: "テンパイです。2種類のどちらが来ても完成します。",
      wrong: "その牌は面子や雀頭、またはその候補です。1枚だけ孤立している牌があります。",
    },
  ],
  riichi: [
    {
      title: "Riichi",
      teaching:
        "If you reach tenpai without taking anybody's discard, you may declare riichi. You stake 1,000 points and can no longer change your hand. In return any tile that completes it wins, and it is worth more.",
      task: "You are tenpai, and drew every tile yourself. Declare it.",
      right: "Riichi! Now you wait. The 1,000 points come back if you win.",
      wrong: "You may stay silent, but this hand could then not win on a discard. Try riichi.",
    },
    {
      title: "リーチ",
      teaching:
        "他家の捨て牌をもらわずにテンパイしたら、リーチを宣言できます。1,000点を出し、手は変えられなくなりますが、どの待ち牌でも和了でき、点数も上がります。",
      task: "すべて自分で引いた牌でテンパイしました。宣言しましょう。",
      right: "リーチ！ あとは待つだけです。和了すれば1,000点は戻ります。",
      wrong: "宣言しないこともできますが、この手は他家の捨て牌で和了できなくなります。リーチしてみましょう。",
    },
  ],
  ron: [
    {
      title: "Winning",
      teaching:
        "Your last tile may be anybody's discard. That is ron, and the discarder pays. Or you may draw it. That is tsumo, and all three pay.",
      task: "You are in riichi, and here comes a tile that you wait on.",
      right: "Ron! Four sets and a pair: you have won your first hand.",
      wrong: "The 3 of bamboo makes 3, 4, 5. Do not let it go!",
    },
    {
      title: "和了",
      teaching:
        "最後の1枚は他家の捨て牌でも構いません。これがロンで、捨てた人が支払います。自分で引けばツモで、3人が支払います。",
      task: "リーチ中に、待っていた牌が出ました。",
      right: "ロン！ 4面子1雀頭が完成し、はじめての和了です。",
      wrong: "3索で3・4・5が完成します。見逃さないで！",
    },
  ],
  yaku: [
    {
      title: "Why a hand needs a yaku",
      teaching:
        "The shape is not enough: a win needs a yaku, which is a scoring pattern. Riichi is one, and so are three dragons alike. You may call a discard to finish a set: chi for a run, pon for three alike. But after a call you cannot declare riichi.",
      task: "Three discards that you could call. Which call leaves you with a yaku?",
      right: "Three red dragons are a yaku, so this hand can still win, and now you may call the rest.",
      wrong:
        "That makes a set, but loses riichi and gives no yaku. Finished that way, the hand could not win.",
    },
    {
      title: "和了には役が必要",
      teaching:
        "形だけでは和了できず、役が1つ以上必要です。リーチも役ですし、同じ三元牌3枚も役です。他家の捨て牌をもらって面子を作ることもできます（連続した3枚はチー、同じ3枚はポン）。ただし、鳴くとリーチはできません。",
      task: "鳴ける牌が3つあります。役が付くのはどれでしょう？",
      right: "中が3枚で役になります。これで和了できるので、残りも鳴いて構いません。",
      wrong: "面子はできますが、リーチができなくなり、役も付きません。そのまま完成しても和了できません。",
    },
  ],
  furiten: [
    {
      title: "Furiten",
      teaching:
        "If any tile that would complete your hand is among your own discards, you are furiten. You may then not win on another player's discard, whichever tile it is.",
      task: "You are in riichi, waiting on the 3 or 6 of bamboo. Look at your discards. May you win on this tile?",
      right: "Right. You discarded the 3 of bamboo, so you cannot ron on the 6 either.",
      wrong:
        "The table would not let you. The 3 of bamboo is among your discards, and it would complete your hand.",
    },
    {
      title: "フリテン",
      teaching:
        "待ち牌のどれかが自分の捨て牌にある状態がフリテンです。フリテンのときは、どの待ち牌でもロンできません。",
      task: "3索・6索待ちでリーチしています。自分の捨て牌を見てください。この牌でロンできるでしょうか？",
      right: "正解です。3索を捨てているので、6索でもロンできません。",
      wrong: "ロンはできません。待ち牌の3索が自分の捨て牌にあります。",
    },
  ],
  tsumo: [
    {
      title: "Furiten stops only ron",
      teaching: "A furiten hand can still win on a tile that you draw yourself.",
      task: "It is the same hand, and it is your turn.",
      right: "Tsumo! All three opponents pay.",
      wrong: "You drew this tile yourself, so furiten does not matter.",
    },
    {
      title: "フリテンでもツモはできる",
      teaching: "フリテンでも、自分で引いた牌なら和了できます。",
      task: "同じ手で、あなたの手番です。",
      right: "ツモ！ 3人全員が支払います。",
      wrong: "自分で引いた牌なので、フリテンは関係ありません。",
    },
  ],
  safety: [
    {
      title: "A safe tile",
      teaching:
        "Furiten binds the others too: nobody can ron on a tile that they have discarded. When an opponent declares riichi and your hand is far from ready, give it up and play such tiles.",
      task: "Discard the one tile that is certain to be safe against this player.",
      right: "They discarded the 7 of circles, so they cannot win on yours. Not paying is half of the game.",
      wrong: "They might be waiting on that. Find a tile that is both in your hand and among their discards.",
    },
    {
      title: "安全牌",
      teaching:
        "フリテンは相手も同じで、自分が捨てた牌ではロンできません。リーチを受けて自分の手が遠いときは、和了をあきらめて、その人の捨て牌と同じ牌を切りましょう。",
      task: "この人に対して確実に安全な牌を捨ててください。",
      right: "7筒は相手の捨て牌にあるので、ロンされません。放銃しないことも大切な技術です。",
      wrong: "その牌は待たれているかもしれません。手牌と相手の捨て牌の両方にある牌を探しましょう。",
    },
  ],
} satisfies Record<Topic, Phrase<Words>>);
