import { defineText } from "../../site/language";

export const useJobText = defineText({
  jobs: ["Jobs", "ジョブ"],
  none: ["No jobs yet", "ジョブはまだありません"],
  noneWhy: [
    "Uploads, retraining and matches run here one at a time, behind the tables in priority.",
    "牌譜の取り込み、再学習、対戦は、対局より低い優先度で1つずつ実行されます。",
  ],
  newer: ["Newer", "新しいジョブ"],
  older: ["Older", "古いジョブ"],
  queueFull: [
    "Too many jobs are waiting. Wait for one, or cancel one.",
    "待機中のジョブが多すぎます。終了を待つか、取り消してください。",
  ],
  over: ["That job is over already.", "そのジョブはすでに終了しています。"],
  kinds: [
    { import: "Upload", retrain: "Retraining", arena: "Arena match", relearn: "Relearning styles" },
    { import: "牌譜の取り込み", retrain: "再学習", arena: "アリーナ対戦", relearn: "打ち筋の再学習" },
  ],
  statuses: [
    { queued: "Waiting", running: "Running", done: "Done", failed: "Failed", cancelled: "Cancelled" },
    { queued: "待機中", running: "実行中", done: "完了", failed: "失敗", cancelled: "取り消し" },
  ],
  progress: ["Progress", "進捗"],
  andMore: [(count: number) => ` and ${count} more`, (count: number) => ` ほか${count}件`],
  imported: [
    (added: string, known: string, refused: string) =>
      `${added} imported, ${known} already stored, ${refused} refused.`,
    (added: string, known: string, refused: string) =>
      `取り込み${added}件、登録済み${known}件、エラー${refused}件。`,
  ],
  faults: [
    (shown: number, all: number) =>
      shown < all ? `The first ${shown} refused` : "What was refused, and why",
    (shown: number, all: number) => (shown < all ? `エラーの内容（最初の${shown}件）` : "エラーの内容"),
  ],
  inHand: [(hand: number) => `hand ${hand}`, (hand: number) => `${hand}局目`],
  wentLive: [
    (version: number) => `Version ${version} did better, and went live.`,
    (version: number) => `バージョン${version}は成績が上回り、稼働を始めました。`,
  ],
  notBetter: [
    (version: number) => `Version ${version} is stored, but did not replace the live one.`,
    (version: number) => `バージョン${version}を保存しましたが、稼働中のものとは交代していません。`,
  ],
  relearned: [
    (games: string) => `Learned afresh from ${games}.`,
    (games: string) => `${games}から学習し直しました。`,
  ],
  tooFew: [
    (needed: number, found: number) =>
      `This model needs about ${needed} finished games, and there are ${found}. Play or upload more.`,
    (needed: number, found: number) =>
      `このモデルには約${needed}戦が必要ですが、現在は${found}戦です。対局するか牌譜を追加してください。`,
  ],
  failed: ["It failed:", "失敗しました："],

  upload: ["Upload records", "牌譜のアップロード"],
  files: ["Files", "ファイル"],
  uploadHint: [
    "mjai, Tenhou's or Majiang's JSON, viewer links or .psq: plain, gzipped, or in a zip or tar. Up to 32 MiB and 2,000 files at a time.",
    "mjai、天鳳・電脳麻将のJSON、牌譜URL、.psq（そのまま、gzip、zip、tar）。1回につき32 MiB・2,000ファイルまで。",
  ],
  tooLarge: [
    "That is more than 32 MiB or 2,000 files. Zip them, or upload them in parts.",
    "32 MiBまたは2,000ファイルを超えています。zipにまとめるか、分けてアップロードしてください。",
  ],
  rules: ["Rules", "ルール"],
  workOut: ["Work them out from each game", "牌譜から判定"],
  send: ["Upload", "アップロード"],
  sending: ["Uploading…", "アップロード中…"],
  arena: ["Arena match", "アリーナ対戦"],
  player: [(number: number) => `Player ${number}`, (number: number) => `プレイヤー${number}`],
  arenaHint: [
    "Each set of games has the same walls, with the seats rotated. A player may have options, as in adaptive:alpha=0.3.",
    "同じ牌山で席を替えた対局を1組として対戦します。adaptive:alpha=0.3のようにオプションも指定できます。",
  ],
  length: ["Length", "対局形式"],
  seed: ["Seed", "シード"],
  start: ["Start the match", "対戦を開始"],
});
