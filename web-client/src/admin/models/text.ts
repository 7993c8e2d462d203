import { defineText } from "../../site/language";

export const useModelText = defineText({
  model: ["Model", "モデル"],
  live: [
    (version: number | null) => (version ? `Version ${version} is live` : "The shipped weights are live"),
    (version: number | null) => (version ? `バージョン${version}が稼働中` : "同梱の重みが稼働中"),
  ],
  retrain: ["Retrain", "再学習"],
  rollBack: ["Roll back", "ロールバック"],
  promote: ["Promote", "稼働させる"],
  promoteVersion: [
    (version: number) => `Promote version ${version}`,
    (version: number) => `バージョン${version}を稼働させる`,
  ],
  shippedAlready: ["The shipped weights are live already.", "すでに同梱の重みが稼働しています。"],
  never: ["This model has not been retrained here", "このモデルはまだ再学習されていません"],
  neverWhy: [
    "Retraining learns from the stored games. The new version goes live only if it does clearly better on games that it has not seen.",
    "再学習には保存済みの対局を使います。新しいバージョンは、学習に使っていない対局で成績が明確に上回った場合にだけ稼働します。",
  ],
  versions: ["Versions", "バージョン一覧"],
  version: ["Version", "バージョン"],
  status: ["Status", "状態"],
  statuses: [
    { live: "Live", replaced: "Replaced", rejected: "Not better", rolled_back: "Rolled back" },
    { live: "稼働中", replaced: "交代済み", rejected: "改善なし", rolled_back: "取り下げ" },
  ],
  reasons: [
    {
      clear_gain: (gain: string) => `A clear gain on unseen games: ${gain}.`,
      no_clear_gain: (gain: string) => `Its gain on unseen games, ${gain}, is not clearly above zero.`,
      loss_on_reference: (gain: string, reference: string) =>
        `It gains ${gain} on unseen games, but loses too much on the project's own: ${reference}.`,
    },
    {
      clear_gain: (gain: string) => `未学習の対局で明確に改善しました（${gain}）。`,
      no_clear_gain: (gain: string) => `未学習の対局での改善（${gain}）は明確ではありません。`,
      loss_on_reference: (gain: string, reference: string) =>
        `未学習の対局では改善（${gain}）しましたが、基準の対局で大きく悪化しました（${reference}）。`,
    },
  ],
  training: [
    (model: string, percent: number) => `Training a new version of ${model}: ${percent}%`,
    (model: string, percent: number) => `${model}の新しいバージョンを学習中：${percent}%`,
  ],
  made: ["Made", "作成日時"],
  trainedOn: ["Games: trained / held out", "対局数：学習／評価"],
  rival: ["Live at the time", "当時の稼働版"],
  shipped: ["shipped", "同梱"],
  action: ["Action", "操作"],
  newVersion: ["New version", "新バージョン"],
  unseen: [(metric: string) => `${metric} on unseen games`, (metric: string) => `未学習の対局での${metric}`],
  better: [
    (lower: boolean) =>
      `${lower ? "Lower" : "Higher"} is better. Each pair was judged on the same held-out games.`,
    (lower: boolean) => `${lower ? "小さい" : "大きい"}ほど良好です。各組は同じ評価用の対局で比べています。`,
  ],
  calibration: [
    (version: number) => `Calibration of version ${version}`,
    (version: number) => `バージョン${version}の較正`,
  ],
  calibrationNote: ["Choose a version in the other chart.", "バージョンはもう一方のグラフで選べます。"],
  said: ["Chance given", "予測した確率"],
  seen: ["Came true", "実際の頻度"],
  perfect: ["Perfect", "理想"],

  styles: ["Players' styles", "プレイヤーごとの打ち筋"],
  noStyles: ["No style has been learned yet", "学習済みの打ち筋はまだありません"],
  noStylesWhy: [
    "Each player's style learns after every finished game.",
    "打ち筋は対局が終わるたびに学習されます。",
  ],
  moveError: ["Log loss of predicted moves", "行動予測の対数損失"],
  moveErrorNote: [
    "Each game was predicted before it was learned from.",
    "各対局は学習する前に予測しています。",
  ],
  withStyle: ["With the style", "打ち筋あり"],
  withoutStyle: ["As a stranger", "打ち筋なし"],
  totalGain: [
    (gain: string) => `Gain over the period: ${gain} a move.`,
    (gain: string) => `期間全体の改善：1手あたり ${gain}`,
  ],
  gainCaveat: [
    "It is against a prediction that knows what the people here have in common.",
    "このサーバーの人々に共通する傾向を織り込んだ予測との比較です。",
  ],
  relearning: [
    "The models have changed, so all styles are being learned again. Until then the old ones serve, and these figures stand still.",
    "モデルが変わったため、すべての打ち筋を学習し直しています。完了までは以前の打ち筋を使い、この数値は更新されません。",
  ],
  gain: ["Gain per opponent", "相手ごとの改善"],
  gainNote: [
    "Log loss saved on each move, over all of a player's games. Those with the most games come first.",
    "1手あたりの対数損失の減少で、各プレイヤーの全対局が対象です。対局数の多い順に並びます。",
  ],
});

export const useMetricNames: () => Partial<Record<string, string>> = defineText({
  log_loss: ["Log loss", "対数損失"],
  rmse: ["RMSE", "RMSE"],
  top1: ["Top-1 accuracy", "一致率"],
});

export const useModelPurposes: () => Partial<Record<string, string>> = defineText({
  tenpai: ["Reads whether an opponent is ready.", "相手が聴牌しているかを読みます。"],
  "gomoku-opponent": ["Predicts where a gomoku player will go next.", "五目並べで相手の次の手を予測します。"],
  danger: ["Reads the chance that a tile deals in.", "牌の放銃率を読みます。"],
  "score-mlp": ["Reads what an opponent's hand is worth.", "相手の手の打点を読みます。"],
  "score-linear": ["Predicts a hand's value by linear regression.", "線形回帰で打点を予測します。"],
  "score-grouped": [
    "Predicts a hand's value from grouped features.",
    "グループ化した特徴量で打点を予測します。",
  ],
  "score-mlp-published": [
    "Predicts a hand's value by the paper's network.",
    "論文のネットワークで打点を予測します。",
  ],
  placement: ["Predicts the final ranks from the scores.", "点数状況から最終順位を予測します。"],
  policy: ["Predicts the moves that people make.", "人間の選択を予測します。"],
  "svm-linear": ["Ranks discards, for the svm player.", "svmプレイヤーの打牌を順位付けします。"],
  "svm-tree": ["Ranks discards, for the svm-tree player.", "svm-treeプレイヤーの打牌を順位付けします。"],
});
