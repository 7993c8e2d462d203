import { defineText } from "../../site/language";

export const useNameText = defineText({
  title: ["Names in imported games", "取り込んだ牌譜の名前"],
  about: [
    "Anybody can put any name in a file, so a name is nobody's until it is linked. The account then gets its games, its figures and what the AI has learned of it.",
    "牌譜の名前は誰でも自由に書けるため、紐付けるまでは誰のものでもありません。紐付けると、対局履歴・成績・AIが学習した打ち筋がアカウントに引き継がれます。",
  ],
  search: ["Search", "検索"],
  name: ["Name", "名前"],
  account: ["Account", "アカウント"],
  action: ["Action", "操作"],
  none: ["No records have been imported", "取り込んだ牌譜はまだありません"],
  upload: ["Upload records", "牌譜をアップロード"],
  noMatch: ["No name matches", "一致する名前はありません"],
  link: ["Link", "紐付け"],
  unlink: ["Unlink", "解除"],
  linkTo: [
    (name: string) => `Link ${name} to an account`,
    (name: string) => `「${name}」をアカウントに紐付け`,
  ],
  unlinkName: [(name: string) => `Unlink ${name}`, (name: string) => `「${name}」の紐付けを解除`],
  accountName: ["Account name", "アカウント名"],
  noAccount: ["No account matches", "一致するアカウントはありません"],
  refused: [
    "Somebody has changed this link meanwhile, or the account has 20 names already.",
    "紐付けがすでに変更されたか、このアカウントの名前が上限の20件に達しています。",
  ],
  previous: ["Previous", "前へ"],
  next: ["Next", "次へ"],
});
