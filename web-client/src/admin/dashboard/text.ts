import { defineText } from "../../site/language";

export const useDashboardText = defineText({
  period: ["Period", "期間"],
  periods: [
    { all: "All time", "7": "Last 7 days", "30": "Last 30 days", "365": "Last year", custom: "These dates" },
    { all: "全期間", "7": "過去7日", "30": "過去30日", "365": "過去1年", custom: "日付を指定" },
  ],
  from: ["From (UTC)", "開始日（UTC）"],
  to: ["To (UTC)", "終了日（UTC）"],
  opponents: ["Opponents", "対戦相手"],
  opponentKinds: [
    { "": "All", people: "People", bots: "Bots" },
    { "": "すべて", people: "人間", bots: "ボット" },
  ],
  backwards: ["The first day is after the last.", "開始日が終了日より後になっています。"],
  download: [(what: string) => `Download CSV: ${what}`, (what: string) => `CSVをダウンロード：${what}`],
  noMatch: ["Nothing matches these filters", "条件に合うデータがありません"],
  widen: ["Try a longer period, or all opponents.", "期間を広げるか、対戦相手を「すべて」にしてください。"],
  pointIs: [
    (days: number) =>
      `Each point is ${days === 1 ? "a day" : days === 7 ? "a week" : `${days / 7} weeks`}, with its 95% interval.`,
    (days: number) => `各点は${days === 1 ? "1日" : `${days / 7}週間`}分で、帯は95%信頼区間です。`,
  ],
});
