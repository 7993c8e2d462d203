import { Tiles } from "../riichi/tiles/Tile";
import { defineText } from "../site/language";
import { tilesOf } from "./data";
import { Topics } from "./Topics";

const useTopics = defineText({
  tiles: [
    [
      "The tiles",
      "There are four of each: 1 to 9 in characters, circles and bamboo, and the honours, which are the four winds and the three dragons. Ones and nines are terminals.",
    ],
    ["牌", "萬子・筒子・索子の1〜9と、字牌（東南西北と白發中）が4枚ずつあります。1と9を老頭牌と呼びます。"],
  ],
  hand: [
    [
      "A winning hand",
      "Four sets and a pair. A set is a run of three in one suit, or three or four alike. The hand also needs at least one yaku.",
      "On your turn you draw a tile and discard one. You win on your own draw (tsumo) or on another's discard (ron). A hand that lacks one tile is tenpai, and shanten counts the steps to that.",
    ],
    [
      "和了の形",
      "4つの面子と1つの雀頭を作ります。面子は同じ色の連続した3枚（順子）か、同じ牌3枚（刻子）または4枚（槓子）です。さらに役が1つ以上必要です。",
      "手番では1枚引いて1枚捨てます。自分で引いた牌（ツモ）か他家の捨て牌（ロン）で和了します。あと1枚で和了の状態をテンパイ、テンパイまでの手数を向聴数と呼びます。",
    ],
  ],
  calls: [
    [
      "Calls",
      "Chi takes the discard of the player on your left for a run. Pon takes anybody's for three alike, and kan for four. Ron beats pon and kan, which beat chi.",
      "A call opens the hand, which rules out riichi and some other yaku. A kan made from your own four tiles keeps it closed. After a chi or pon you may not discard a tile that would have made the same set.",
    ],
    [
      "鳴き",
      "チーは上家の捨て牌で順子を、ポンは誰の捨て牌でも刻子を、カンは槓子を作ります。優先順位はロン、ポン・カン、チーの順です。",
      "鳴くと門前でなくなり、リーチなど一部の役が付かなくなります。暗槓は門前のままです。喰い替えはできません。",
    ],
  ],
  riichi: [
    [
      "Riichi",
      "With a closed hand in tenpai you may stake 1,000 points and declare riichi. It is a yaku, and opens the ura dora if you win. From then on you discard each tile that you draw and cannot win on. The next winner takes the stake.",
    ],
    [
      "リーチ",
      "門前でテンパイしたら、1,000点を供託してリーチを宣言できます。役になり、和了すると裏ドラも見られます。宣言後は和了牌以外をツモ切りします。供託は次の和了者が受け取ります。",
    ],
  ],
  furiten: [
    [
      "Furiten",
      "You cannot ron while any tile that you wait on is among your own discards. Letting a winning tile pass does the same until your next discard, or in riichi for the rest of the hand. You can still win by tsumo.",
      "So a tile that a player has discarded is always safe against that player.",
    ],
    [
      "フリテン",
      "待ち牌のどれかが自分の捨て牌にあると、ロンできません。和了牌を見逃した場合も、次の自分の打牌まで（リーチ後はその局の終わりまで）ロンできません。ツモ和了はできます。",
      "そのため、ある人の捨て牌（現物）は、その人に対して常に安全です。",
    ],
  ],
  dora: [
    [
      "Dora",
      "The tile after each indicator is dora: 9 leads to 1, the winds go east, south, west, north, and the dragons white, green, red. Each kan turns over another indicator. Every dora and red five adds a han, but is no yaku.",
    ],
    [
      "ドラ",
      "表示牌の次の牌がドラです。9の次は1、風牌は東南西北、三元牌は白發中の順です。カンのたびに表示牌が1枚増えます。ドラと赤5は1枚につき1翻ですが、役にはなりません。",
    ],
  ],
  draws: [
    [
      "When nobody wins",
      "When the wall runs out, those who are not tenpai pay 3,000 points in all to those who are.",
      "Most rules also end a hand early: for nine different terminals and honours on a first draw, the same wind as all four first discards, four riichi, or four kans between players.",
    ],
    [
      "流局",
      "牌山がなくなると、ノーテンの人がテンパイの人に合計3,000点を支払います。",
      "多くのルールでは、九種九牌・四風連打・四家立直・四槓散了でも途中流局になります。",
    ],
  ],
  game: [
    [
      "The game",
      "Each player deals once in an east-only game, and twice in a hanchan. The dealer wins and pays more, and deals again after winning or being tenpai at a draw.",
      "Each repeat or draw adds a honba, which makes the next win worth 300 more. The final scores decide the places.",
    ],
    [
      "対局の進行",
      "東風戦では1回ずつ、半荘戦では2回ずつ親を務めます。親は得点も支払いも大きく、和了するか流局時にテンパイなら連荘します。",
      "連荘や流局のたびに本場が増え、1本場につき和了点が300点増えます。最終的な点数で順位が決まります。",
    ],
  ],
});

/** Groups of tiles. */
const PICTURES: Record<string, string[]> = {
  tiles: ["123456789m", "123456789p", "123456789s", "1234z", "567z"],
  hand: ["123m", "567m", "444p", "234s", "99s"],
};

export function Basics() {
  const picture = (topic: string) =>
    PICTURES[topic] && (
      <div class="tile-groups">
        {PICTURES[topic].map((group) => (
          <Tiles key={group} tiles={tilesOf(group)} />
        ))}
      </div>
    );
  return <Topics topics={useTopics()} picture={picture} />;
}
