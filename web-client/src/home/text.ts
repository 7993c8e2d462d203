import { defineText } from "../site/language";

export const useHomeText = defineText({
  title: ["Riichi mahjong", "リーチ麻雀"],
  tagline: [
    "Play against AI or with friends. All you need is a name.",
    "名前を入れるだけで、AIや友達とすぐに対局。",
  ],
  play: ["Play", "対局開始"],
  withFriends: ["Play with friends", "友達と対局"],
  options: ["Table options", "卓の設定"],
  length: ["Length", "対局形式"],
  rules: ["Rules", "ルール"],
  clock: ["Clock: seconds a turn + bank", "持ち時間（1手＋予備・秒）"],
  off: ["Off", "なし"],
  pace: ["Pace", "進行速度"],
  opponent: [(number: number) => `Opponent ${number}`, (number: number) => `対戦相手${number}`],
  openSeat: [
    (ai: string) => `A friend, or the default AI (${ai})`,
    (ai: string) => `友達、または標準のAI（${ai}）`,
  ],
  unfinished: ["Your unfinished games", "対局中の卓"],
  resume: ["Resume", "再開"],
  renameWarning: [
    "A new name makes you a new guest, who cannot return to your unfinished games.",
    "名前を変えると別のゲストになり、対局中の卓には戻れません。",
  ],
});
