import { defineText, type Phrase } from "../site/language";

type Words = readonly [label: string, more: string, less: string];

const HABITS = {
  predictability: [
    [
      "The obvious move",
      "Plays the obvious move more than most.",
      "Often plays something other than the obvious move.",
    ],
    ["定石どおりの選択", "定石どおりの一打が多い。", "定石から外れた一打が多い。"],
  ],
  calls: [
    ["Calling", "Calls more readily than most.", "Keeps the hand closed where others would call."],
    ["鳴き", "人より鳴きが多い。", "他の人なら鳴く場面でも門前を保つ。"],
  ],
  chi: [
    ["Chi", "Among calls, favours chi.", "Among calls, avoids chi."],
    ["チー", "鳴きの中でもチーを好む。", "鳴きの中でもチーは控える。"],
  ],
  yakuhai_pon: [
    ["Pon of value tiles", "Is quick to pon value tiles.", "Often lets value tiles pass without a pon."],
    ["役牌のポン", "役牌は一枚目から鳴く。", "役牌をスルーすることが多い。"],
  ],
  kans: [
    ["Kan", "Declares kan more than most.", "Holds back from kan."],
    ["カン", "カンが多い。", "カンを控える。"],
  ],
  riichi: [
    ["Riichi", "Declares riichi more readily than most.", "Stays silent where others would declare riichi."],
    ["リーチ", "聴牌すればすぐリーチをかける。", "他の人ならリーチする手でもダマに構える。"],
  ],
  narrow_riichi: [
    ["Riichi on a poor wait", "Declares riichi even on a poor wait.", "Avoids riichi on a poor wait."],
    ["愚形リーチ", "愚形でもリーチをかける。", "愚形リーチを避ける。"],
  ],
  pushing: [
    ["Pushing", "Pushes dangerous tiles more than most.", "Folds sooner than most."],
    ["押し", "危険牌でも押すことが多い。", "オリるのが早い。"],
  ],
  genbutsu: [
    [
      "Safe tiles against riichi",
      "Answers a riichi with fully safe tiles.",
      "Seldom reaches for fully safe tiles against a riichi.",
    ],
    ["リーチへの現物", "リーチには現物で対応する。", "リーチを受けても現物に頼らない。"],
  ],
  tsumogiri: [
    [
      "Discarding the draw",
      "Often lets the drawn tile go.",
      "Often keeps the drawn tile and discards from the hand.",
    ],
    ["ツモ切り", "ツモ切りが多い。", "手出しが多い。"],
  ],
  honors_first: [
    ["Honours first", "Discards honours early.", "Holds on to honours."],
    ["字牌の先切り", "字牌を早めに切る。", "字牌を長く抱える。"],
  ],
  yakuhai_first: [
    ["Value tiles first", "Lets value tiles go early.", "Holds on to value tiles."],
    ["役牌の先切り", "役牌を早めに切る。", "役牌を長く抱える。"],
  ],
  spent_honors_first: [
    [
      "Spent honours first",
      "Drops an honour once others have been seen.",
      "Keeps spent honours, as safe tiles.",
    ],
    ["場に出た字牌の処理", "場に出た字牌はすぐ切る。", "場に出た字牌を安全牌として残す。"],
  ],
  terminals_first: [
    ["Terminals first", "Discards ones and nines early.", "Holds on to ones and nines."],
    ["端牌の先切り", "1と9を早めに切る。", "1と9を長く残す。"],
  ],
  parting_with_dora: [
    ["Parting with dora", "Parts with dora easily.", "Clings to dora."],
    ["ドラ切り", "ドラを手放すのが早い。", "ドラを引っ張る。"],
  ],
  stepping_back: [
    [
      "Stepping back",
      "Will step back from tenpai for a better or safer hand.",
      "Seldom steps back from tenpai.",
    ],
    ["向聴戻し", "向聴戻しをいとわない。", "向聴戻しをほとんどしない。"],
  ],
  width: [
    ["Wide shapes", "Goes for the widest shape.", "Gives up width for other aims."],
    ["受け入れの広さ", "受け入れの広さを優先する。", "受け入れの広さにこだわらない。"],
  ],
  value: [
    ["Hand value", "Builds for points.", "Builds for speed more than points."],
    ["打点", "打点を重視する。", "打点より速度を重視する。"],
  ],
  flushes: [
    ["Flushes", "Leans towards flushes.", "Seldom goes for a flush."],
    ["染め手", "染め手に向かいやすい。", "染め手にはあまり向かわない。"],
  ],
  pairs: [
    ["Pairs", "Collects pairs.", "Breaks up pairs for runs."],
    ["対子", "対子を残しやすい。", "対子より順子を優先する。"],
  ],
  silent_tenpai: [
    [
      "Silent tenpai",
      "Is silently ready more often than it looks.",
      "Is seldom ready without a riichi or a call.",
    ],
    ["ダマ聴牌", "見た目以上にダマで聴牌している。", "ダマで聴牌していることは少ない。"],
  ],
  ready_after_one_call: [
    [
      "Ready after one call",
      "Is often ready after a single call.",
      "Is often far from ready after one call.",
    ],
    ["1副露での聴牌", "1副露でも聴牌していることが多い。", "遠いところから仕掛ける。"],
  ],
  ready_after_more_calls: [
    [
      "Ready after more calls",
      "Is usually ready after two calls.",
      "Is often not ready even after two calls.",
    ],
    ["2副露以上での聴牌", "2副露すればたいてい聴牌している。", "2副露しても聴牌していないことが多い。"],
  ],
  honor_waits: [
    ["Honour waits", "Waits on honours more than most.", "Seldom waits on honours."],
    ["字牌待ち", "字牌待ちが多い。", "字牌待ちは少ない。"],
  ],
  suji_waits: [
    ["Suji traps", "Sets suji traps more than most.", "Seldom waits on a suji."],
    ["筋引っ掛け", "筋引っ掛けが多い。", "筋で待つことは少ない。"],
  ],
  open_waits: [
    ["Waits off suji", "Mostly waits on tiles that are not suji.", "Waits off suji less than most."],
    ["無筋待ち", "無筋での待ちが多い。", "無筋での待ちは少なめ。"],
  ],
  riichi_value: [
    [
      "Value of riichi hands",
      "Riichi hands are worth more than they look.",
      "Riichi hands are cheaper than they look.",
    ],
    ["リーチの打点", "リーチの手は見た目より高い。", "リーチの手は見た目より安い。"],
  ],
  open_value: [
    [
      "Value of open hands",
      "Open hands are worth more than they look.",
      "Open hands are cheaper than they look.",
    ],
    ["仕掛けの打点", "仕掛けは見た目より高い。", "仕掛けは見た目より安い。"],
  ],
  silent_value: [
    [
      "Value of silent hands",
      "Silent hands are worth more than they look.",
      "Silent hands are cheaper than they look.",
    ],
    ["ダマの打点", "ダマの手は見た目より高い。", "ダマの手は見た目より安い。"],
  ],
} satisfies Record<string, Phrase<Words>>;

/** By the habit's name. A habit that is newer than this list has none. */
export const useHabitWords: () => Partial<Record<string, readonly string[]>> = defineText(HABITS);
