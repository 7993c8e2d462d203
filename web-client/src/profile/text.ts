import { defineText } from "../site/language";

export const useProfileText = defineText({
  noSuchPlayer: ["There is no such player", "プレイヤーが見つかりません"],
  guest: ["Guest", "ゲスト"],
  member: ["Member", "メンバー"],
  bot: ["Bot", "ボット"],
  ai: ["AI", "AI"],
  imported: ["From imported games", "取り込んだ牌譜の名前"],
  aliases: ["In imported games:", "取り込んだ牌譜での名前："],
  noGames: ["No finished games yet", "終了した対局はまだありません"],
  play: ["Play a game", "対局する"],
  figures: ["Figures", "成績"],
  hands: [(count: string) => `${count} hands`, (count: string) => `${count}局`],
  perHand: ["Rates are per hand.", "各率は1局あたりです。"],
  trend: ["Trend", "推移"],
  show: ["Show", "表示する項目"],
  trended: [
    { rank: "Rank", win_rate: "Win", deal_in_rate: "Deal-in", riichi_rate: "Riichi", call_rate: "Call" },
    { rank: "順位", win_rate: "和了", deal_in_rate: "放銃", riichi_rate: "立直", call_rate: "副露" },
  ],
  gameNumber: [(number: string) => `Game ${number}`, (number: string) => `${number}戦目`],
  over: [
    (games: number) => (games === 1 ? "Each game" : `Last ${games} games`),
    (games: number) => (games === 1 ? "各対局" : `直近${games}戦`),
  ],
  overall: ["All games", "通算"],
  trendLater: ["A trend appears after two games.", "2戦すると推移が表示されます。"],
  rating: ["Rating", "レート"],
  ratingHistory: ["Rating after each rated game", "レート戦ごとのレート"],
  ratedGames: [(count: number) => `Rated games: ${count}`, (count: number) => `レート戦：${count}戦`],
  unrated: ["No rated games yet", "レート戦はまだありません"],
  unratedWhy: [
    "Quick matches and rated tables give a rating.",
    "クイック対局かレート戦を打つとレートがつきます。",
  ],
  noPublicGames: ["No public games", "公開されている対局はありません"],
  privateGames: [
    "A game that is neither listed nor rated is shown only to its players.",
    "ロビーに公開されていないレートなしの対局は、参加者にだけ表示されます。",
  ],
  recent: ["Recent games", "最近の対局"],

  readsYou: ["How the AI reads you", "AIが読むあなたの打ち筋"],
  readsThem: ["How the AI reads this player", "AIが読むこのプレイヤーの打ち筋"],
  yoursOnly: ["Only you and admins see this", "本人と管理者だけに表示"],
  theirsOnly: ["Only the owner and admins see this", "本人と管理者だけに表示"],
  stranger: ["Still a stranger to the AI", "AIはまだ打ち筋を知りません"],
  learnsAfter: [
    "It starts learning after the first game that is played in earnest.",
    "放置や時間切れのない対局を1戦すると、学習が始まります。",
  ],
  learnedFrom: [
    (games: string, people: number) =>
      `Learned from ${games}, and compared with ${people} other people here.`,
    (games: string, people: number) => `${games}から学習し、このサーバーの他の${people}人と比べました。`,
  ],
  tooFewPeople: [
    (needed: number, games: number, people: number) =>
      `There are too few people here to compare with, so no habit is claimed. It takes ${needed} others with ${games} games each, and this server has ${people}.`,
    (needed: number, games: number, people: number) =>
      `比べる相手が足りないため、癖はまだ判定しません。${games}戦以上打った人が他に${needed}人必要です（現在${people}人）。`,
  ],
  you: ["you", "あなた"],
  they: ["they", "このプレイヤー"],
  beside: [
    (evidence: string, others: string) => `${evidence}; others here, in the same spots, ${others}.`,
    (evidence: string, others: string) => `${evidence}。同じ場面で他の人は${others}です。`,
  ],
  spots: [(count: number) => `${count.toLocaleString("en")} spots`, (count: number) => `${count}場面`],
  example: [(number: number) => `Example ${number}`, (number: number) => `実例${number}`],
  nothingMarked: ["No habit stands out so far.", "今のところ目立った癖はありません。"],
  habits: ["Habits against the population", "全体と比べた傾向"],
  allHabits: ["Show every habit", "すべての傾向を表示"],
  habitsNote: [
    "The AI's working estimates. The middle line is the average of the other people. A shorter bar means that the AI is surer.",
    "AIの推定値です。中央の線が他の人の平均です。帯が短いほどAIの確信が強いことを表します。",
  ],
  verdicts: [
    { more: "More", less: "Less", usual: "Usual", unclear: "Unsure" },
    { more: "多い", less: "少ない", usual: "平均的", unclear: "不明" },
  ],
  guessed: ["Moves that it guessed right", "打牌・鳴きの的中率"],
  guessedNote: [
    "Each game was predicted before the AI learned from it.",
    "各対局は、AIがその対局を学習する前に予測したものです。",
  ],
  edge: ["Its edge from knowing these habits", "癖を知っていることによる予測の改善"],
  edgeNote: [
    "How much likelier it rated the moves played than it would have for a stranger.",
    "実際の選択に与えた確率が、初対面の相手として予測した場合より何%高かったかを表します。",
  ],
  asStranger: ["As a stranger", "初対面の場合"],

  yourDouble: ["Your double", "あなたの分身"],
  theirDouble: ["This player's double", "このプレイヤーの分身"],
  doubleIs: [
    (games: number) =>
      `An AI that calls, declares, pushes and builds hands in the same way, learned from ${games === 1 ? "one game" : `${games} games`}. It is always labelled as AI, and its games are never rated.`,
    (games: number) =>
      `${games}戦から学習した、鳴き・リーチ・押し引き・手作りを真似るAIです。常にAIと表示され、レートは変動しません。`,
  ],
  playYours: ["Play against your double", "自分の分身と対局"],
  playTheirs: ["Play against this double", "この分身と対局"],
  shareDouble: ["Let others seat my double", "他の人も分身と対局できるようにする"],
  sharingShows: [
    "Anybody on this server can then practise against it, and so learn your habits.",
    "このサーバーの誰でも分身と練習できるようになり、あなたの癖も伝わります。",
  ],
});
