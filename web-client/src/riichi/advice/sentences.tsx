import type { ComponentChildren } from "preact";
import type { Reason, Safety, Tile as TileName, Yaku } from "../../protocol";
import { defineText, type Phrase } from "../../site/language";
import { points } from "../terms";
import { Tile, Tiles } from "../tiles/Tile";
import { percent } from "./figures";

/** The words, in the reader's language, for what a reason names. */
export interface Words {
  seat: (seat: number) => string;
  yaku: (yaku: Yaku) => string;
  shanten: (steps: number) => string;
}

export type Sentence<R = Reason> = (reason: R, words: Words) => ComponentChildren;

const pai = (tile: TileName) => <Tile tile={tile} />;
const isTerminal = (tile: TileName) => /^[19]/.test(tile);
const isHonour = (tile: TileName) => tile.length === 1;
const only = (label: string, tiles: TileName[]) =>
  tiles.length > 0 && (
    <>
      {label}
      <Tiles tiles={tiles} />
    </>
  );

const SAFETY: Record<Safety, Phrase<(name: string) => string>> = {
  genbutsu: [
    (name) => ` ${name} has discarded this tile or let it pass, and so cannot win on it.`,
    (name) => `${name}の現物です。`,
  ],
  suji: [
    (name) => ` This tile is suji: ${name} cannot have a two-sided wait on it.`,
    (name) => `${name}のスジで、両面待ちには当たりません。`,
  ],
  kabe: [
    () => " A two-sided wait on it would need a tile of which you see all four.",
    () => "カベの外側で、両面待ちには当たりません。",
  ],
  honor: [() => " No run can wait on an honour.", () => "字牌なので順子の待ちには当たりません。"],
};

/** In each, "it" is the move that the reason speaks for. */
export const useSentences = defineText({
  about_equal: [() => "These moves are about equal.", () => "どちらもほぼ同じ価値です。"],
  wins: [
    (r) => `It wins now, for ${points(r.points)}.`,
    (r) => `今すぐ${points(r.points)}点の和了になります。`,
  ],
  plays_on: [
    () => "Winning now would leave a worse place than playing on is expected to.",
    () => "ここで和了するより、続行したほうが良い順位を見込めます。",
  ],
  redeals: [
    () => "It gives up a hand of nine terminals at no cost.",
    () => "九種九牌で、失点なく局を流せます。",
  ],
  worth_playing: [
    (r) => `The hand is worth playing: it wins ${percent(r.win_chance)} of the time.`,
    (r) => `和了率が${percent(r.win_chance)}あり、流すには惜しい手です。`,
  ],
  safer: [
    (r, w) =>
      (r.risk === 0
        ? `It cannot deal in. The other has a ${percent(r.other)} chance to, most likely to ${w.seat(r.seat)}.`
        : `It deals in ${percent(r.risk)} of the time. The other does ${percent(r.other)}, most likely to ${w.seat(r.seat)}.`) +
      (r.safety ? SAFETY[r.safety][0](w.seat(r.seat)) : ""),
    (r, w) =>
      (r.risk === 0 ? "放銃の危険がありません。" : `放銃率は${percent(r.risk)}です。`) +
      (r.safety ? SAFETY[r.safety][1](w.seat(r.seat)) : "") +
      `もう一方は${percent(r.other)}で、特に${w.seat(r.seat)}に危険です。`,
  ],
  not_worth_pushing: [
    (r, w) =>
      `The hand is not worth that risk: pushing leaves it ${w.shanten(r.shanten)}, with a ${percent(r.win_chance)} chance to win.`,
    (r, w) => `押しても${w.shanten(r.shanten)}で和了率は${percent(r.win_chance)}のため、危険に見合いません。`,
  ],
  worth_pushing: [
    (r) =>
      `The hand is worth the risk: it wins ${percent(r.win_chance)} of the time, for about ${points(r.points)}.`,
    (r) => `和了率${percent(r.win_chance)}、打点約${points(r.points)}点で、押す価値があります。`,
  ],
  safe_again: [
    (r) => <>If it passes, your other {pai(r.tile)} is safe next turn.</>,
    (r) => <>通れば、もう1枚の{pai(r.tile)}も次巡は安全です。</>,
  ],
  keeps_safe_tile: [
    (r) => <>It keeps {pai(r.kept)} as a safe tile for later.</>,
    (r) => <>後のために安全牌の{pai(r.kept)}を残せます。</>,
  ],
  no_kan: [
    () => "Somebody looks ready, and a kan would turn over more dora for them too.",
    () => "テンパイ気配の他家がおり、カンをすると相手のドラも増えてしまいます。",
  ],
  keeps_guard: [
    () => "Somebody looks ready, and a call would leave fewer tiles to defend with.",
    () => "テンパイ気配の他家がおり、鳴くと守りに使える牌が減ってしまいます。",
  ],
  closer: [
    (r, w) => `The hand is closer: ${w.shanten(r.shanten)} against ${w.shanten(r.other)}.`,
    (r, w) => `手が早くなります。${w.shanten(r.shanten)}で、もう一方は${w.shanten(r.other)}です。`,
  ],
  ready_at_draw: [
    () => "The wall is nearly gone, and it is tenpai, which is paid at a draw.",
    () => "流局が近く、テンパイならノーテン罰符を受け取れます。",
  ],
  avoids_furiten: [
    () => "The other move waits on a tile that you have discarded, so it is furiten and cannot ron.",
    () => "もう一方はフリテンになり、ロンできません。",
  ],
  wider: [
    (r) => (
      <>
        More tiles move the hand on: {r.tiles} against {r.other}.{only(" Only it accepts ", r.gained)}
      </>
    ),
    (r) => (
      <>
        受け入れが広くなります。{r.tiles}枚で、もう一方は{r.other}枚です。{only("増える牌：", r.gained)}
      </>
    ),
  ],
  wider_wait: [
    (r) => (
      <>
        It has the wider wait: {r.tiles} tiles against {r.other}.{only(" Only it wins on ", r.gained)}
      </>
    ),
    (r) => (
      <>
        待ちが広くなります。{r.tiles}枚で、もう一方は{r.other}枚です。{only("増える牌：", r.gained)}
      </>
    ),
  ],
  easier_wait: [
    () => "It waits on honours or terminals, which others let go more easily.",
    () => "字牌や端牌の待ちは、他家から出やすくなります。",
  ],
  steps_back: [
    (r) => `It steps back for a better shape: ${r.tiles} tiles then help, against ${r.other}.`,
    (r) => `向聴数を戻して好形を目指します。受け入れは${r.tiles}枚で、もう一方は${r.other}枚です。`,
  ],
  better_wait_later: [
    (r) => `It leads to the better wait: ${r.tiles} tiles on average, against ${r.other}.`,
    (r) => `最終形の待ちが良くなります。平均${r.tiles}枚で、もう一方は${r.other}枚です。`,
  ],
  wider_later: [
    (r) => `The step after next is wider: ${r.tiles} tiles on average, against ${r.other}.`,
    (r) => `次の段階の受け入れが広くなります。平均${r.tiles}枚で、もう一方は${r.other}枚です。`,
  ],
  more_upgrades: [
    (r) => `More draws improve the shape: ${r.tiles} tiles against ${r.other}.`,
    (r) => `手変わりが多くなります。${r.tiles}枚で、もう一方は${r.other}枚です。`,
  ],
  isolated: [
    (r) => (
      <>
        {pai(r.tile)} is an isolated {isHonour(r.tile) ? "honour" : isTerminal(r.tile) ? "terminal" : "tile"}
        {r.partners ? (
          <>
            : {r.partners[0]} tiles would join it, and {r.partners[1]} would join {pai(r.kept)}.
          </>
        ) : (
          <>, while {pai(r.kept)} works with other tiles in the hand.</>
        )}
      </>
    ),
    (r) => (
      <>
        {pai(r.tile)}は孤立した{isHonour(r.tile) ? "字牌" : isTerminal(r.tile) ? "端牌" : "牌"}です。
        {r.partners ? (
          <>
            くっつきは{r.partners[0]}枚で、{pai(r.kept)}は{r.partners[1]}枚あります。
          </>
        ) : (
          <>{pai(r.kept)}は他の牌とつながっています。</>
        )}
      </>
    ),
  ],
  call_gains_nothing: [() => "The call would bring the hand no closer.", () => "鳴いても手が進みません。"],
  extra_draw: [
    () => "The kan brings another draw, and a new dora.",
    () => "カンでツモが1回増え、ドラも増えます。",
  ],
  sets_north_aside: [
    () => "A north set aside is a dora, and brings another draw.",
    () => "北を抜くとドラが1つ増え、ツモも1回増えます。",
  ],
  guest_wind: [
    (r) => (
      <>
        {pai(r.tile)} is a guest wind, worth nothing even as a triplet. A triplet of {pai(r.kept)} is a yaku.
      </>
    ),
    (r) => (
      <>
        {pai(r.tile)}は役のない客風牌です。{pai(r.kept)}は刻子にすれば役になります。
      </>
    ),
  ],
  keeps_value_honor: [
    (r) => <>It keeps {pai(r.kept)}, a triplet of which is a yaku.</>,
    (r) => <>役牌の{pai(r.kept)}を残せます。</>,
  ],
  keeps_dora: [(r) => <>It keeps the dora {pai(r.kept)}.</>, (r) => <>ドラの{pai(r.kept)}を残せます。</>],
  keeps_yaku: [
    (r, w) => `It stays closer to a yaku: ${w.yaku(r.yaku)}.`,
    (r, w) => `${w.yaku(r.yaku)}を狙いやすくなります。`,
  ],
  call_loses_yaku: [
    (r, w) => `The call would rule out a yaku: ${w.yaku(r.yaku)}.`,
    (r, w) => `鳴くと${w.yaku(r.yaku)}がなくなります。`,
  ],
  gives_yaku: [
    () => "It gives the hand a yaku, without which it cannot win on a discard.",
    () => "役が確定し、ロンできるようになります。",
  ],
  avoids_no_yaku: [
    () => "The other move leaves an open hand with no yaku in sight, and a win needs one.",
    () => "もう一方は役の見込みがない副露手になり、和了が難しくなります。",
  ],
  stays_closed: [
    () => "The hand stays closed, so riichi is still possible.",
    () => "門前のままなので、リーチの可能性が残ります。",
  ],
  stays_silent: [
    () => "Without riichi the hand can still change or fold, and warns nobody.",
    () => "ダマなら手変わりやオリの余地が残り、警戒もされません。",
  ],
  richer: [
    (r) => `A win is worth more: about ${points(r.points)} against ${points(r.other)}.`,
    (r) => `打点が高くなります。約${points(r.points)}点で、もう一方は約${points(r.other)}点です。`,
  ],
  likelier: [
    (r) => `It wins the hand more often: ${percent(r.win_chance)} against ${percent(r.other)}.`,
    (r) => `和了しやすくなります。和了率は${percent(r.win_chance)}で、もう一方は${percent(r.other)}です。`,
  ],
  leads: [
    (r) =>
      `You lead by ${points(r.points)} with the game nearly over, so safety and speed count for more than value.`,
    (r) => `終盤で${points(r.points)}点リードしており、打点より安全と速度が大切です。`,
  ],
  trails: [
    (r) =>
      `You are ${points(r.points)} behind ${["first", "second", "third"][r.place - 1]} place with the game nearly over, so the value is needed.`,
    (r) => `終盤で${r.place}位と${points(r.points)}点差のため、打点が必要です。`,
  ],
} satisfies { [R in Reason as R["kind"]]: Phrase<Sentence<R>> });
