import { defineText } from "../site/language";
import { Presets } from "./Presets";
import { Topics } from "./Topics";

const useTopics = defineText({
  tiles: [
    [
      "Three players, 108 tiles",
      "The game is riichi without the 2 to 8 of characters, so hands come sooner and are worth more. The indicator 1 of characters makes the 9 dora, and the 9 makes the 1.",
      "There is no chi. A round has three deals, and nobody sits north.",
    ],
    [
      "3人・108枚",
      "二萬から八萬を除いて行うリーチ麻雀です。手が早く、高くなります。ドラ表示牌が一萬なら九萬、九萬なら一萬がドラです。",
      "チーはできません。1つの場は3局で、北家はいません。",
    ],
  ],
  north: [
    [
      "Setting a north aside",
      "On your turn, press Kita to set a north aside and draw a replacement. Each counts as a dora, and your hand stays closed. In riichi you may do so only with a north that you have just drawn.",
      "Anybody with a yaku can win on it. Like a call, it ends ippatsu. In a set, north is a guest wind.",
    ],
    [
      "北抜き",
      "自分の番に「北抜き」を押すと、北を抜いて嶺上牌を引きます。1枚ごとにドラ1つとなり、門前も崩れません。リーチ後は、ツモった北だけを抜けます。",
      "役があれば、抜かれた北でロンできます。鳴きと同じく一発は消えます。手の中で使う北は客風です。",
    ],
  ],
  payments: [
    [
      "Payments",
      "A ron pays as it does among four. A self-draw loses the absent seat's share, so a non-dealer's mangan is 4,000 and 2,000. A counter is worth 200.",
      "Only nine terminals and four kans abort a hand.",
    ],
    [
      "点数",
      "ロンの点数は四人麻雀と同じです。ツモはいない席の分が減り（ツモ損）、子の満貫は4,000・2,000です。積み棒は1本200点です。",
      "途中流局は九種九牌と四槓散了だけです。",
    ],
  ],
});

export function Sanma() {
  return (
    <>
      <Topics topics={useTopics()} picture={() => null} />
      <Presets game="sanma" anyway={["starting_points", "tenpai_payments"]} />
    </>
  );
}
