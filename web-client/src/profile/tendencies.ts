import { defineText, type Phrase } from "../site/language";

/** A title for more of it and for less, and the evidence as a sentence without its end. */
type Words = readonly [more: string, less: string, evidence: (who: string, rate: string) => string];

const TENDENCIES = {
  push: [
    [
      "Pushes against a riichi",
      "Folds against a riichi",
      (who, rate) =>
        `Against a riichi and not ready, ${who} let the dangerous tile go in ${rate} of the spots with a safer one at hand`,
    ],
    [
      "リーチに押す",
      "リーチにはオリる",
      (_, rate) => `リーチを受けた不聴の手で、より安全な牌があっても危険牌を切った割合は${rate}`,
    ],
  ],
  push_when_ready: [
    [
      "Pushes when ready",
      "Gives up a ready hand to a riichi",
      (who, rate) =>
        `Against a riichi with a ready hand, ${who} let the dangerous tile go in ${rate} of the spots`,
    ],
    ["聴牌なら押す", "聴牌でもオリる", (_, rate) => `リーチを受けた聴牌の手で、危険牌を切った割合は${rate}`],
  ],
  push_against_calls: [
    [
      "Pushes against open hands",
      "Respects open hands",
      (who, rate) =>
        `Against an open hand that looked ready, ${who} let the dangerous tile go in ${rate} of the spots`,
    ],
    [
      "仕掛けに押す",
      "仕掛けを警戒する",
      (_, rate) => `聴牌していそうな仕掛けに、危険牌を切った割合は${rate}`,
    ],
  ],
  yakuhai_pon: [
    [
      "Quick to pon value tiles",
      "Lets value tiles pass",
      (who, rate) => `Holding a pair of value tiles, ${who} called pon on ${rate} of the chances`,
    ],
    ["役牌はすぐ鳴く", "役牌を見送る", (_, rate) => `役牌の対子でポンした割合は${rate}`],
  ],
  first_call: [
    [
      "Opens the hand readily",
      "Keeps the hand closed",
      (who, rate) => `With a closed hand, ${who} took ${rate} of the calls that would advance it`,
    ],
    ["仕掛けが早い", "門前を保つ", (_, rate) => `門前の手で、手が進む鳴きをした割合は${rate}`],
  ],
  later_call: [
    [
      "Keeps calling once open",
      "Stops calling once open",
      (who, rate) => `With an open hand, ${who} took ${rate} of the calls that would advance it`,
    ],
    [
      "鳴いたら鳴き続ける",
      "二つ目の鳴きは控える",
      (_, rate) => `副露した手で、手が進む鳴きをした割合は${rate}`,
    ],
  ],
  kan: [
    [
      "Declares kan",
      "Holds back from kan",
      (who, rate) => `With a kan on offer, ${who} declared it ${rate} of the time`,
    ],
    ["カンが多い", "カンを控える", (_, rate) => `カンできる場面でカンした割合は${rate}`],
  ],
  riichi_on_wide_wait: [
    [
      "Declares riichi on a good wait",
      "Stays silent on a good wait",
      (who, rate) => `Waiting on five tiles or more, ${who} declared riichi ${rate} of the time`,
    ],
    ["好形は即リーチ", "好形でもダマにする", (_, rate) => `待ちが5枚以上の聴牌でリーチした割合は${rate}`],
  ],
  riichi_on_narrow_wait: [
    [
      "Declares riichi on a poor wait",
      "Stays silent on a poor wait",
      (who, rate) => `Waiting on four tiles or fewer, ${who} declared riichi ${rate} of the time`,
    ],
    ["愚形でもリーチ", "愚形はダマにする", (_, rate) => `待ちが4枚以下の聴牌でリーチした割合は${rate}`],
  ],
  honors_before_terminals: [
    [
      "Honours go first",
      "Terminals go first",
      (who, rate) =>
        `In the opening, ${who} discarded a lone honour before a lone terminal ${rate} of the time`,
    ],
    ["字牌から切る", "端牌から切る", (_, rate) => `序盤に、孤立した端牌より先に字牌を切った割合は${rate}`],
  ],
  yakuhai_before_guest_winds: [
    [
      "Value tiles go before guest winds",
      "Guest winds go before value tiles",
      (who, rate) =>
        `In the opening, ${who} discarded a lone value tile before a lone guest wind ${rate} of the time`,
    ],
    [
      "役牌から切る",
      "オタ風から切る",
      (_, rate) => `序盤に、オタ風より先に孤立した役牌を切った割合は${rate}`,
    ],
  ],
  middle_tiles_first: [
    [
      "Lets middle tiles go early",
      "Clears the outside tiles first",
      (who, rate) =>
        `In the opening, holding a lone terminal or honour, ${who} discarded a 3 to 7 instead ${rate} of the time`,
    ],
    [
      "中張牌を早く切る",
      "端牌・字牌から整理する",
      (_, rate) => `序盤に、孤立した端牌・字牌を残して3〜7を切った割合は${rate}`,
    ],
  ],
  parts_with_dora: [
    [
      "Parts with dora",
      "Holds on to dora",
      (who, rate) => `With nobody threatening, ${who} discarded a spare dora in ${rate} of the spots`,
    ],
    ["ドラを見切る", "ドラを引っ張る", (_, rate) => `脅威のない場面で、不要なドラを切った割合は${rate}`],
  ],
  keeps_safe_tile: [
    [
      "Keeps a safe tile",
      "Keeps no safe tile",
      (who, rate) =>
        `In mid-hand with nobody threatening, ${who} kept a lone honour that had been seen in ${rate} of the spots`,
    ],
    [
      "安全牌を抱える",
      "目一杯に構える",
      (_, rate) => `脅威のない中盤に、場に見えている孤立字牌を残した割合は${rate}`,
    ],
  ],
  steps_back: [
    [
      "Steps back to reshape the hand",
      "Seldom steps back",
      (who, rate) => `With nobody threatening, ${who} moved further from tenpai with ${rate} of the discards`,
    ],
    [
      "向聴を戻して組み直す",
      "向聴を戻さない",
      (_, rate) => `脅威のない場面で、向聴数を戻す牌を切った割合は${rate}`,
    ],
  ],
  goes_for_flush: [
    [
      "Goes for flushes",
      "Passes up flushes",
      (who, rate) =>
        `With most of the hand in one suit, ${who} discarded from the other suits ${rate} of the time`,
    ],
    [
      "染め手に向かう",
      "染め手にこだわらない",
      (_, rate) => `一色に寄った手で、他の色の牌を切った割合は${rate}`,
    ],
  ],
  keeps_pairs: [
    [
      "Keeps pairs",
      "Breaks up pairs",
      (who, rate) => `Holding four pairs or more, ${who} kept them all ${rate} of the time`,
    ],
    ["対子を残す", "対子をほぐす", (_, rate) => `対子が4組以上の手で、すべて残した割合は${rate}`],
  ],
  widest_discard: [
    [
      "Plays for the widest draw",
      "Gives up width",
      (who, rate) =>
        `Within two steps of tenpai, ${who} chose the discard that left the most useful draws ${rate} of the time`,
    ],
    [
      "受け入れ最大に打つ",
      "受け入れにこだわらない",
      (_, rate) => `二向聴以内で、受け入れが最大の牌を切った割合は${rate}`,
    ],
  ],
} satisfies Record<string, Phrase<Words>>;

export const useTendencyWords: () => Partial<Record<string, Words>> =
  defineText<Record<string, Phrase<Words>>>(TENDENCIES);
