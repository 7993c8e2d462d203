import { defineText } from "../site/language";

export const useUploadText = defineText({
  title: ["Review a game from anywhere", "どこで打った牌譜でも検討"],
  intro: [
    "Yomi goes through each of your decisions, and says where you lost most and why.",
    "Yomiがあなたの選択を1つずつ検討し、どこで、なぜ損をしたかを説明します。",
  ],
  drop: ["Drop a file here, or", "ここにファイルをドロップ、または"],
  choose: ["Choose a file", "ファイルを選ぶ"],
  paste: [
    "Or paste a record, or a viewer link that holds one",
    "牌譜、または牌譜を含むビューアのURLを貼り付け",
  ],
  formats: [
    "It reads mjai, Tenhou's JSON, Majiang's JSON and links with #json=, whole games or single hands. Only those to whom you give the link can see an upload, and it counts in no history, rating or training.",
    "mjai、天鳳形式のJSON、電脳麻将のJSON、#json= を含むURLに対応し、1局だけでも読めます。牌譜はリンクを知っている人だけが見られ、履歴・レート・学習には使われません。",
  ],
  submit: ["Review", "検討する"],
  reading: ["Reading…", "読み込み中…"],
  whichSeat: ["Which player were you?", "あなたはどのプレイヤーですか？"],
  seatMatters: [
    "That seat's mistakes go into your leaks and your puzzles.",
    "その席のミスが、あなたの弱点と問題に加わります。",
  ],
  noSeat: ["I was not in this game", "この対局には参加していません"],
  yours: ["Your uploads", "アップロードした牌譜"],
  kept: [
    (count: number, limit: number) => `${count} of ${limit}`,
    (count: number, limit: number) => `${count} / ${limit}件`,
  ],
  changeSeat: ["Seat", "席"],
  share: ["Share", "共有"],
  link: ["Anybody with this link can see the game", "このリンクを知っている人は誰でも見られます"],
  delete: ["Delete", "削除"],
  deleteTitle: ["Delete this upload?", "この牌譜を削除しますか？"],
  deleteMeans: [
    "Its links stop working, and its mistakes leave your leaks and puzzles.",
    "リンクは無効になり、この対局のミスは弱点と問題から消えます。",
  ],
});
