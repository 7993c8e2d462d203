import type { TournamentStatus } from "../protocol";
import { defineText, type Phrase } from "../site/language";

export const useStatusNames = defineText({
  entry: ["Taking entries", "エントリー受付中"],
  check_in: ["Check-in", "チェックイン受付中"],
  running: ["In play", "開催中"],
  paused: ["Paused", "一時停止中"],
  finished: ["Finished", "終了"],
} satisfies Record<TournamentStatus, Phrase>);

export const useTournamentText = defineText({
  live: ["Live", "速報"],
  roundOf: [
    (round: number, rounds: number) => `Round ${round} of ${rounds}`,
    (round: number, rounds: number) => `${round}回戦（全${rounds}回戦）`,
  ],
  plan: [
    (rounds: number, final: boolean) =>
      `${rounds === 1 ? "1 round" : `${rounds} rounds`}${final ? " and a final" : ""}`,
    (rounds: number, final: boolean) => `全${rounds}回戦${final ? "＋決勝" : ""}`,
  ],
  minutesEach: [(minutes: number) => `${minutes} min a round`, (minutes: number) => `各回戦${minutes}分`],
  timeLeft: [(time: string) => `${time} left`, (time: string) => `残り${time}`],
  nextRoundIn: [(time: string) => `Next round in ${time}`, (time: string) => `次の回戦まで${time}`],
  table: [(number: number) => `Table ${number}`, (number: number) => `${number}卓`],
  tableStatuses: [
    { waiting: "Waiting", playing: "Playing", finished: "Finished", abandoned: "No result" },
    { waiting: "着席待ち", playing: "対局中", finished: "終局", abandoned: "結果なし" },
  ],
  toTable: ["Go to your table", "自分の卓へ"],
  absent: ["Not here", "未着席"],
  replace: ["Replace", "交代"],
  substitute: ["Substitute", "代わりに入る人"],
  replacementIs: [
    "The absent player is seated no more, until you check them in again.",
    "交代した人は、再びチェックインさせるまで卓組みされません。",
  ],

  entries: ["Entries", "エントリー"],
  checkedInOf: [
    (ready: number, all: number) => `${ready} of ${all} checked in`,
    (ready: number, all: number) => `${all}人中${ready}人がチェックイン済み`,
  ],
  noEntries: ["Nobody has entered yet", "エントリーはまだありません"],
  enter: ["Enter", "エントリーする"],
  enterBot: [(name: string) => `Enter ${name}`, (name: string) => `${name}をエントリー`],
  checkIn: ["Check in", "チェックイン"],
  checkedIn: ["Checked in", "チェックイン済み"],
  withdraw: ["Withdraw", "棄権"],
  withdrawalIs: [
    "Results so far stay, and so does a seat in this round.",
    "これまでの成績と、進行中の回戦の席はそのままです。",
  ],
  stayHere: [
    "Keep this site open: you are taken to your table when a round starts.",
    "このサイトを開いたままにしてください。回戦が始まると自動で卓に移動します。",
  ],
  botAddress: ["A bot connects here for each round", "ボットの接続先（回戦ごとに接続）"],

  openCheckIn: ["Open check-in", "チェックイン開始"],
  start: ["Start", "大会を開始"],
  startIs: [
    (players: number) => `The ${players} who have checked in are seated, and round 1 begins.`,
    (players: number) => `チェックイン済みの${players}人を卓組みし、1回戦を始めます。`,
  ],
  pause: ["Pause", "一時停止"],
  resume: ["Resume", "再開"],
  skipBreak: ["Skip the break", "休憩を終える"],
  finish: ["End now", "大会を打ち切る"],
  finishIs: [
    "No more rounds are played, and games in play have no result. This cannot be undone.",
    "以降の回戦は行われず、対局中の卓は結果なしになります。元には戻せません。",
  ],

  entrants: ["Open to", "参加資格"],
  people: ["People", "人のみ"],
  bots: ["Bots", "ボットのみ"],
  anybody: ["People and bots", "人とボット"],
  rounds: ["Rounds", "回戦数"],
  seating: ["Seating", "卓組み"],
  mixed: ["Avoid repeat meetings", "同卓の重複を避ける"],
  by_standing: ["By standing", "順位卓"],
  hasFinal: ["The leaders play a final", "上位者で決勝を行う"],
  timeLimit: ["Time limit (minutes)", "時間制限（分）"],
  noLimit: ["None", "なし"],
  timeLimitIs: [
    "After the limit, the hand in play is the last. A change holds for the round in play too.",
    "制限時間を過ぎると、その局で終了します。変更は進行中の回戦にも適用されます。",
  ],
  wait: ["Wait for latecomers (minutes)", "遅刻者を待つ時間（分）"],
  break: ["Break between rounds (minutes)", "回戦間の休憩（分）"],
});
