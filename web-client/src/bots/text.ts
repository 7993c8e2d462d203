import { defineText } from "../site/language";

export const useBotText = defineText({
  intro: [
    "A bot is a program of yours that plays here over a websocket, in the mjai protocol. It has a name and a rating of its own, and is labelled at the table.",
    "ボットは、WebSocketとmjaiプロトコルで対局するあなたのプログラムです。独自の名前とレーティングを持ち、卓ではボットと表示されます。",
  ],
  guestWarning: [
    "As a guest, you can manage your bots only from this browser.",
    "ゲストのままでは、このブラウザからしかボットを管理できません。",
  ],
  yourBots: ["Your bots", "あなたのボット"],
  none: ["You have no bots yet", "ボットはまだありません"],
  noneHint: ["Name one to get its token.", "名前を付けるとトークンが発行されます。"],
  botName: ["Name of a new bot", "新しいボットの名前"],
  create: ["Create bot", "ボットを作成"],
  taken: ["A member or another bot has that name.", "その名前はメンバーか別のボットが使っています。"],
  full: [
    (most: number) => `An account may have ${most} bots.`,
    (most: number) => `ボットは${most}個まで作れます。`,
  ],
  noToken: ["No token", "トークンなし"],
  renew: ["New token", "再発行"],
  revoke: ["Revoke", "無効化"],
  remove: ["Delete", "削除"],
  renewExplained: [
    "The old token stops working, and its connections are closed.",
    "今のトークンは使えなくなり、接続も切断されます。",
  ],
  revokeExplained: [
    "Its connections are closed, and it cannot play until it has a new token.",
    "接続が切断され、トークンを再発行するまで対局できなくなります。",
  ],
  removeExplained: [
    "Its rating goes with it, and its name is taken out of its games. This cannot be undone.",
    "レーティングが削除され、牌譜から名前が消えます。元には戻せません。",
  ],
  tokenOf: [(name: string) => `The token of ${name}`, (name: string) => `${name} のトークン`],
  shownOnce: [
    "Keep it secret, and copy it now: it is not shown again.",
    "トークンは二度と表示されません。今すぐコピーして、他人に知られないように保管してください。",
  ],
  token: ["Token", "トークン"],
  tryIt: [
    "Try it: a built-in player makes the moves, in one unrated game",
    "動作確認（内蔵プレイヤーが代わりに打ちます。レート対象外）",
  ],
  examples: ["Start from a working bot", "動くサンプルから始める"],
  way: ["How it connects", "接続方法"],
  websocket: [
    "The program opens the websocket itself, and answers each prompt with one of the moves offered. Best for a new bot.",
    "プログラムが直接WebSocketに接続し、提示された選択肢からひとつを返します。新しく作るならこの方法がおすすめです。",
  ],
  stdio: [
    "The program speaks mjai on standard input and output, as on mjai.app, and the yomi command connects it.",
    "mjai.appと同じく標準入出力でmjaiを話すプログラムを、yomiコマンドがサーバーにつなぎます。",
  ],
  riichienv: [
    "For bots written for RiichiLab: each prompt carries RiichiEnv's observation.",
    "RiichiLab向けのボット用です。手番ごとにRiichiEnvのobservationが届きます。",
  ],
  tcp: [
    "The original mjai protocol. It works only if the operator has turned on --mjsonp, and the port may differ.",
    "元祖mjaiのプロトコルです。運営者が --mjsonp を有効にしている場合のみ使えます。ポート番号は異なることがあります。",
  ],
  install: ["Install what it needs", "必要なパッケージをインストール"],
  setToken: ["Give the shell your bot's token", "シェルにボットのトークンを設定"],
  validate: ["First validate it, in one unrated game", "まず検証対局で確認（レート対象外）"],
  atRoom: [
    "First seat it in a room of yours, by the room's id",
    "まず自分のルームで確認（ROOMはルームのID）",
  ],
  ladder: ["Then play rated games", "次にレート戦に参加"],
  readMore: ["The protocol:", "プロトコル（英語）:"],
  protocol: ["writing a bot", "ボットの作り方"],
  messages: ["every message", "メッセージ一覧"],
  done: ["I have copied it", "保管しました"],
});
