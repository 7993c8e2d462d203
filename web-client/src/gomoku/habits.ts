import { defineText, type Phrase } from "../site/language";

type Words = readonly [label: string, more: string, less: string];

/** By the habit's name. */
export const useGomokuHabits: () => Partial<Record<string, readonly string[]>> = defineText({
  predictability: [
    ["The obvious move", "Plays the obvious move more than most.", "Often avoids the obvious move."],
    ["自然な手", "自然な手が多い。", "自然な手を外すことが多い。"],
  ],
  fours: [
    ["Fours", "Makes a four as soon as there is one.", "Keeps fours in reserve."],
    ["四", "四をすぐに打つ。", "四を温存する。"],
  ],
  open_threes: [
    ["Open threes", "Is quick to make an open three.", "Holds back open threes."],
    ["三", "三をすぐに引く。", "三を引かずに構える。"],
  ],
  closed_threes: [
    ["Closed threes", "Likes to make closed threes.", "Seldom makes a closed three."],
    ["剣先", "剣先をよく作る。", "剣先をあまり作らない。"],
  ],
  building: [
    ["Building", "Builds rows more than most.", "Builds rows less than most."],
    ["攻め", "自分の連を伸ばす手が多い。", "自分の連を伸ばす手が少ない。"],
  ],
  blocking: [
    ["Blocking", "Blocks more than most.", "Leaves the other side's rows alone."],
    ["受け", "相手の連を止める手が多い。", "相手の連を放置しやすい。"],
  ],
  blocking_fours: [
    ["Blocking closed threes", "Stops fours before they are made.", "Lets closed threes stand."],
    ["剣先止め", "剣先を早めに止める。", "剣先を残しやすい。"],
  ],
  blocking_threes: [
    ["Blocking open twos", "Stops threes before they are made.", "Lets open twos stand."],
    ["二の止め", "二のうちに止める。", "二を残しやすい。"],
  ],
  answering_nearby: [
    ["Answering nearby", "Answers close to the last stone.", "Often plays away from the last stone."],
    ["近くで応じる", "直前の石の近くに打つ。", "直前の石から離れて打つ。"],
  ],
  following_up: [
    ["Following up", "Stays where their own last stone went.", "Moves from place to place."],
    ["続けて打つ", "自分の前の手の近くに打つ。", "あちこちに打ち分ける。"],
  ],
  contact: [
    ["Contact", "Plays against the other side's stones.", "Keeps clear of the other side's stones."],
    ["接近戦", "相手の石に付けて打つ。", "相手の石から距離を取る。"],
  ],
  keeping_together: [
    ["Keeping together", "Keeps stones close together.", "Spreads stones out."],
    ["石のまとまり", "石を固めて打つ。", "石を広げて打つ。"],
  ],
  diagonals: [
    ["Diagonals", "Prefers diagonal rows.", "Prefers straight rows."],
    ["斜め", "斜めの連を好む。", "縦横の連を好む。"],
  ],
  centre: [
    ["The centre", "Stays near the centre.", "Plays towards the edges."],
    ["中央", "中央寄りに打つ。", "盤端寄りに打つ。"],
  ],
  fours_when_behind: [
    ["Fours when behind", "Plays out fours when in trouble.", "Saves fours even when in trouble."],
    ["劣勢での四", "苦しくなると四を打つ。", "苦しくても四を残す。"],
  ],
  quiet_building: [
    [
      "Building on a full board",
      "Keeps attacking late in a quiet game.",
      "Stops attacking late in a quiet game.",
    ],
    ["終盤の攻め", "膠着した終盤でも攻める。", "膠着した終盤では攻めない。"],
  ],
  quiet_blocking: [
    [
      "Blocking on a full board",
      "Closes the board late in a quiet game.",
      "Leaves the board open late in a quiet game.",
    ],
    ["終盤の受け", "膠着した終盤では止めに徹する。", "膠着した終盤では止めを省く。"],
  ],
  repeating: [
    ["Repeating", "Plays the same move in the same position.", "Varies in positions seen before."],
    ["同じ手", "同じ局面では同じ手を打つ。", "同じ局面でも手を変える。"],
  ],
  surprises: [
    ["Surprises", "Often plays far from the action.", "Seldom plays far from the action."],
    ["意外な手", "意外な場所に打つことが多い。", "意外な場所にはほとんど打たない。"],
  ],
} satisfies Record<string, Phrase<Words>>);
