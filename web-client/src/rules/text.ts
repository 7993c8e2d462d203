import type { MultipleRon } from "../protocol";
import { defineText, type Phrase } from "../site/language";
import type { Group, Rule } from "./rules";

export const useRulesText = defineText({
  houseRules: ["House rules", "ハウスルール"],
  changes: [
    (count: number) => (count === 0 ? "None" : `${count} ${count === 1 ? "change" : "changes"}`),
    (count: number) => (count === 0 ? "なし" : `${count}項目を変更`),
  ],
  differsFrom: [
    (preset: string) => `Changes to ${preset} rules`,
    (preset: string) => `${preset}ルールからの変更`,
  ],
  usually: [(value: string) => `Usually: ${value}`, (value: string) => `標準：${value}`],
  reset: ["Undo all changes", "すべて元に戻す"],
  yes: ["Yes", "あり"],
  no: ["No", "なし"],
  places: [
    ["1st", "2nd", "3rd", "4th"],
    ["1位", "2位", "3位", "4位"],
  ],
  suits: [
    ["Characters", "Circles", "Bamboo"],
    ["萬子", "筒子", "索子"],
  ],
  umaOrder: ["A lower place cannot get more than a higher one.", "下位のウマは上位より大きくできません。"],
});

export const useGroupNames = defineText({
  points: ["Points and results", "点数と順位"],
  hands: ["What hands are worth", "役と打点"],
  yakuman: ["Yakuman", "役満"],
  winning: ["Riichi and ron", "リーチとロン"],
  kans: ["Kans and draws", "槓と流局"],
  ending: ["The end of the game", "終局"],
} satisfies Record<Group, Phrase>);

export const useRuleNames = defineText({
  starting_points: ["Starting points", "持ち点"],
  return_points: ["Results count from", "返し点"],
  uma: ["Placement bonus", "ウマ"],
  tenpai_payments: ["Tenpai payments at a draw", "ノーテン罰符"],
  shared_ties: ["Tied players share a place", "同点は同順位"],
  forfeit_last_deposits: ["Last riichi sticks go to nobody", "終局時の供託は没収"],
  red_fives: ["Red fives", "赤ドラ"],
  red_five_counts: ["Red fives in each suit", "赤5の枚数"],
  open_tanyao: ["Open all simples", "喰いタン"],
  kiriage_mangan: ["7,700 rounds up to mangan", "切り上げ満貫"],
  double_wind_fu: ["A double-wind pair is 4 fu", "連風牌の雀頭は4符"],
  renhou: ["Blessing of man", "人和"],
  nagashi_mangan: ["Nagashi mangan", "流し満貫"],
  counted_yakuman: ["13 han is a yakuman", "数え役満"],
  double_yakuman: ["Double yakuman", "ダブル役満"],
  single_yakuman: ["Only one yakuman is paid", "役満の複合なし"],
  dealer_picks_winning_tile: ["A dealer's first-draw win has its best wait", "天和は和了牌を選べる"],
  four_kans_liability: ["Liability for a fourth kan", "四槓子の責任払い"],
  liability_covers_stacked: ["Liability covers every yakuman in the hand", "複合役満も全額責任払い"],
  multiple_ron: ["Several rons on one tile", "同時ロン"],
  counters_to_every_winner: ["Every winner is paid the counters", "積み棒は和了者全員に"],
  winners_keep_deposits: ["Every winner gets their riichi stick back", "和了者のリーチ棒は返却"],
  yakuless_pass_is_furiten: ["Passing a tile with no yaku causes furiten", "役なしの見逃しもフリテン"],
  late_riichi: ["Riichi with no draw to come", "ツモ番なしリーチ"],
  immediate_kan_dora: ["An open kan shows its dora at once", "明槓のドラ即めくり"],
  riichi_kan_keeps_sets: ["A kan in riichi must keep the sets", "リーチ後の暗槓は面子構成も不変"],
  kokushi_robs_closed_kan: ["Thirteen orphans robs a closed kan", "国士無双の暗槓ロン"],
  abortive_draws: ["Abortive draws", "途中流局"],
  calls_after_four_kans: ["Calls after a fourth kan", "4回目の槓の後も鳴ける"],
  melded_wait_is_tenpai: [
    "A wait that only your own melds hold is tenpai",
    "待ち牌を副露で使い切ってもテンパイ",
  ],
  bankruptcy: ["A score below zero ends the game", "トビ終了"],
  extension: ["An extra round", "延長戦"],
  strict_sudden_death: ["The extra round ends at once", "延長戦は連荘より終了を優先"],
  agari_yame: ["A leading last dealer stops after a win", "アガリやめ"],
  tenpai_yame: ["A leading last dealer stops after a draw in tenpai", "テンパイやめ"],
  target_points: ["Target", "目標点"],
} satisfies Record<Rule, Phrase>);

export const useRuleMeanings = defineText({
  starting_points: ["What each player has at the start.", "対局開始時の点数です。"],
  return_points: [
    "Your result is your score less this. If it is above the starting points, first place takes what is over (the oka).",
    "最終得点からこの点数を引いて成績にします。持ち点との差額（オカ）はトップが受け取ります。",
  ],
  uma: [
    "Added to each place's result, in thousands. Last place pays what the others gain.",
    "順位ごとに加減する点数（千点単位）です。合計が0になるよう最下位の値が決まります。",
  ],
  tenpai_payments: [
    "When the wall runs out, those who are not ready pay this in all to those who are.",
    "流局時に、ノーテン者がテンパイ者へ支払う合計点です。",
  ],
  shared_ties: [
    "They split its bonuses. Otherwise whoever dealt first is ahead.",
    "順位点を分け合います。なしの場合は起家に近い方が上位です。",
  ],
  forfeit_last_deposits: [
    "Otherwise sticks left on the table at the end go to first place.",
    "なしの場合、終局時に残ったリーチ棒はトップが受け取ります。",
  ],
  red_fives: ["Some fives are red, and each adds a han to a win.", "赤い5を入れ、1枚につき1翻を加えます。"],
  red_five_counts: ["How many of the four fives are red.", "4枚の5のうち、赤にする枚数です。"],
  open_tanyao: ["A hand of only 2 to 8 is a yaku even after a call.", "鳴いてもタンヤオが成立します。"],
  kiriage_mangan: [
    "4 han 30 fu and 3 han 60 fu pay 8,000, or 12,000 to the dealer.",
    "4翻30符と3翻60符を満貫にします。",
  ],
  double_wind_fu: [
    "For a pair of the wind that is both yours and the round's. Otherwise 2 fu.",
    "自風と場風が同じ牌の雀頭です。なしの場合は2符です。",
  ],
  renhou: [
    "A ron before your first draw and any call is a mangan, and needs no other yaku.",
    "第1ツモの前、鳴きが入る前のロンは、他に役がなくても満貫です。",
  ],
  nagashi_mangan: [
    "At a draw, discards of only terminals and honours, none of them called, are paid as a mangan.",
    "捨て牌がすべて么九牌で、鳴かれずに流局すると満貫です。",
  ],
  counted_yakuman: [
    "Otherwise ordinary yaku and dora stop at sanbaiman.",
    "なしの場合、通常役とドラは三倍満までです。",
  ],
  double_yakuman: [
    "Big four winds and the three perfect waits pay twice.",
    "大四喜、四暗刻単騎、純正九蓮宝燈、国士無双13面待ちを2倍にします。",
  ],
  single_yakuman: [
    "Otherwise a hand with several is paid for each.",
    "なしの場合、複合した役満はすべて加算されます。",
  ],
  dealer_picks_winning_tile: [
    "Any of the 14 tiles may count as the winning one, which can make a double yakuman.",
    "14枚のどれを和了牌としてもよく、ダブル役満になることがあります。",
  ],
  four_kans_liability: [
    "Whoever feeds it pays for the yakuman, as for the last set of dragons or winds.",
    "大三元や大四喜と同じく、4つ目の槓をさせた人が支払います。",
  ],
  liability_covers_stacked: [
    "Otherwise the liable player answers only for the one that they fed.",
    "なしの場合、責任払いは確定させた役満の分だけです。",
  ],
  multiple_ron: [
    "Who wins when two or three players call ron together.",
    "2人以上が同じ牌でロンしたときの扱いです。",
  ],
  counters_to_every_winner: ["Otherwise only the winner next in turn is.", "なしの場合は上家取りです。"],
  winners_keep_deposits: [
    "Otherwise the winner next in turn takes all the sticks.",
    "なしの場合、供託はすべて上家取りです。",
  ],
  yakuless_pass_is_furiten: [
    "Even though you could not have won on it.",
    "役がなくロンできない牌でも、見逃しとして扱います。",
  ],
  late_riichi: [
    "Otherwise riichi needs four tiles left in the wall.",
    "なしの場合、リーチには残り4枚以上が必要です。",
  ],
  immediate_kan_dora: [
    "Otherwise it is shown with the discard, too late for a win on the replacement tile.",
    "なしの場合は打牌時にめくるため、嶺上開花には乗りません。",
  ],
  riichi_kan_keeps_sets: [
    "The three tiles must be a triplet however the hand is read. Otherwise the same wait is enough.",
    "どの読み方でも暗刻である牌に限ります。なしの場合は待ちが変わらなければ可能です。",
  ],
  kokushi_robs_closed_kan: [
    "No other hand can win on a closed kan.",
    "国士無双に限り、暗槓の牌でロンできます。",
  ],
  abortive_draws: [
    "Nine terminals, four winds, four riichi or four kans end the hand.",
    "九種九牌、四風連打、四家立直、四槓散了で流局します。",
  ],
  calls_after_four_kans: [
    "The next discard may be called, which puts the abortive draw off.",
    "直後の捨て牌を鳴くことができ、流局が先に延びます。",
  ],
  melded_wait_is_tenpai: ["This decides who is paid at a draw.", "流局時のノーテン罰符に関わります。"],
  bankruptcy: ["Riichi then needs 1,000 points.", "リーチには1,000点が必要になります。"],
  extension: [
    "If nobody has the target after the last hand, play goes on for up to one round, until somebody does.",
    "オーラスで誰も目標点に届かなければ、届くまで最長1場延長します。",
  ],
  strict_sudden_death: [
    "It ends when anybody has the target, even if the dealer would deal again.",
    "誰かが目標点に届けば、親が連荘でも終了します。",
  ],
  agari_yame: [
    "If they have the target. Otherwise they must deal again.",
    "オーラスの親が和了し、目標点以上のトップなら終了します。",
  ],
  tenpai_yame: [
    "If they have the target. Otherwise they must deal again.",
    "オーラスの親がテンパイで流局し、目標点以上のトップなら終了します。",
  ],
  target_points: [
    "What the leader needs to end the game, under the rules above.",
    "延長戦やアガリやめで、終了に必要なトップの点数です。",
  ],
} satisfies Record<Rule, Phrase>);

export const useRonNames = defineText({
  head_bump: ["Next in turn wins", "頭ハネ"],
  double: ["Two win, three abort", "ダブロンあり、三家和は流局"],
  triple: ["All win", "トリロンあり"],
} satisfies Record<MultipleRon, Phrase>);
