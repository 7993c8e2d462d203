import type { EndGame, Face, Hora, MjaiEvent, Ryukyoku, Seat, StartKyoku, Tile, Wind } from "../protocol";
import { HIDDEN, kindOf, kindsFor, sorted, WINDS } from "./tiles/kinds";

export interface Discard {
  tile: Tile;
  tsumogiri: boolean;
  /** The riichi tile, or the next discard if that one was called. */
  sideways: boolean;
}

export interface Meld {
  kind: "chi" | "pon" | "daiminkan" | "ankan" | "kakan";
  /** The tiles that came from the hand. */
  own: Tile[];
  /** `from` is the {@link sideOf} the seat that discarded it. */
  called?: { tile: Tile; from: number };
  added?: Tile;
}

export interface SeatView {
  /** Sorted, and without the drawn tile. */
  concealed: Face[];
  drawn: Face | null;
  melds: Meld[];
  /** How many it has set aside. */
  norths: number;
  river: Discard[];
  riichi: "no" | "declared" | "accepted";
  score: number;
}

export interface Round {
  wind: Wind;
  number: number;
  honba: number;
  dealer: Seat;
  /** Three or four. */
  seats: number;
}

export interface HandView {
  round: Round;
  deposits: number;
  tilesLeft: number;
  doraMarkers: Tile[];
  seats: SeatView[];
  turn: Seat;
  /** The tile that others may claim, until play moves on. */
  claimable: { seat: Seat; tile: Tile; inRiver: boolean } | null;
  wins: Hora[];
  draw: Ryukyoku | null;
  /** What each seat gained by the wins or the draw. */
  payments: number[];
}

/** A game as one seat, or a spectator, has seen it so far. */
export interface GameView {
  seat: Seat | null;
  names: string[];
  seedHash: string | null;
  hand: HandView | null;
  /** Each finished hand as it stood at its end. */
  finished: HandView[];
  end: EndGame | null;
}

export const NO_GAME: GameView = {
  seat: null,
  names: [],
  seedHash: null,
  hand: null,
  finished: [],
  end: null,
};

const DEAD_WALL = 14;
const DEPOSIT = 1_000;

export function applyEvent(game: GameView, event: MjaiEvent): GameView {
  const { hand } = game;
  switch (event.type) {
    case "start_game":
      return {
        ...NO_GAME,
        seat: event.id ?? null,
        names: distinctNames(event.names),
        seedHash: event.seed_hash ?? null,
      };
    case "start_kyoku":
      return { ...game, hand: deal(event) };
    case "end_kyoku":
      return hand ? { ...game, finished: [...game.finished, hand] } : game;
    case "end_game":
      return { ...game, end: event };
    default:
      return hand ? { ...game, hand: play(hand, event) } : game;
  }
}

export function seatWind(round: Round, seat: Seat): Wind {
  return WINDS[(seat - round.dealer + round.seats) % round.seats] ?? "E";
}

/** Where a seat is for another: 0 is its own side, 1 the right, 2 across and 3 the left. Of three, none is across. */
export function sideOf(seat: Seat, viewpoint: Seat, seats: number): number {
  const turns = (seat - viewpoint + seats) % seats;
  return turns === seats - 1 ? 3 : turns;
}

/** Numbers the players who share a name, as AIs of one kind do. */
export function distinctNames(names: string[]): string[] {
  const count = (name: string, among: string[]) => among.filter((other) => other === name).length;
  return names.map((name, seat) =>
    count(name, names) > 1 ? `${name} ${count(name, names.slice(0, seat + 1))}` : name,
  );
}

function deal(start: StartKyoku): HandView {
  const seats = start.tehais.length;
  return {
    round: { wind: start.bakaze, number: start.kyoku, honba: start.honba, dealer: start.oya, seats },
    deposits: start.kyotaku ?? 0,
    tilesLeft: 4 * kindsFor(seats).length - 13 * seats - DEAD_WALL,
    doraMarkers: [start.dora_marker],
    seats: start.tehais.map((tiles, seat) => ({
      concealed: sorted(tiles),
      drawn: null,
      melds: [],
      norths: 0,
      river: [],
      riichi: "no",
      score: start.scores?.[seat] ?? 0,
    })),
    turn: start.oya,
    claimable: null,
    wins: [],
    draw: null,
    payments: start.tehais.map(() => 0),
  };
}

function play(hand: HandView, event: MjaiEvent): HandView {
  switch (event.type) {
    case "tsumo": {
      const next = { ...hand, turn: event.actor, claimable: null, tilesLeft: hand.tilesLeft - 1 };
      return changeSeat(next, event.actor, () => ({ drawn: event.pai }));
    }
    case "dahai": {
      const { actor, pai: tile, tsumogiri } = event;
      return changeSeat({ ...hand, claimable: { seat: actor, tile, inRiver: true } }, actor, (seat) => {
        const sideways = seat.riichi !== "no" && !seat.river.some((discard) => discard.sideways);
        return { ...without(seat, [tile]), river: [...seat.river, { tile, tsumogiri, sideways }] };
      });
    }
    case "chi":
    case "pon":
    case "daiminkan": {
      const taken = changeSeat(hand, event.target, (seat) => ({ river: seat.river.slice(0, -1) }));
      const called = { tile: event.pai, from: sideOf(event.target, event.actor, hand.round.seats) };
      return expose(taken, event.actor, { kind: event.type, own: sorted(event.consumed), called });
    }
    case "ankan":
      return expose(hand, event.actor, { kind: "ankan", own: sorted(event.consumed) });
    case "kakan": {
      const { actor, pai: tile } = event;
      const grows = (meld: Meld) =>
        meld.kind === "pon" && meld.own.some((own) => kindOf(own) === kindOf(tile));
      return changeSeat({ ...hand, claimable: { seat: actor, tile, inRiver: false } }, actor, (seat) => ({
        ...without(seat, [tile]),
        melds: seat.melds.map((meld) => (grows(meld) ? { ...meld, kind: "kakan", added: tile } : meld)),
      }));
    }
    case "kita": {
      const claimable = { seat: event.actor, tile: "N", inRiver: false };
      return changeSeat({ ...hand, claimable }, event.actor, (seat) => ({
        ...without(seat, ["N"]),
        norths: seat.norths + 1,
      }));
    }
    case "dora":
      return { ...hand, doraMarkers: [...hand.doraMarkers, event.dora_marker] };
    case "reach":
      return changeSeat(hand, event.actor, () => ({ riichi: "declared" }));
    case "reach_accepted":
      return changeSeat({ ...hand, deposits: hand.deposits + 1 }, event.actor, (seat) => ({
        riichi: "accepted",
        score: event.scores?.[event.actor] ?? seat.score - DEPOSIT,
      }));
    case "hora": {
      const paid = settle({ ...hand, wins: [...hand.wins, event], deposits: 0 }, event);
      const drawn = event.actor === event.target ? (event.pai ?? null) : null;
      return changeSeat(paid, event.actor, () => ({ concealed: sorted(event.hora_tehais), drawn }));
    }
    case "ryukyoku": {
      const seats = hand.seats.map((seat, index) => {
        const shown = event.tehais?.[index];
        return shown?.length && !shown.includes(HIDDEN)
          ? { ...seat, concealed: sorted(shown), drawn: null }
          : seat;
      });
      return settle({ ...hand, seats, draw: event, claimable: null }, event);
    }
    default:
      return hand;
  }
}

function changeSeat(hand: HandView, actor: Seat, change: (seat: SeatView) => Partial<SeatView>): HandView {
  return {
    ...hand,
    seats: hand.seats.map((seat, index) => (index === actor ? { ...seat, ...change(seat) } : seat)),
  };
}

/** The hand after `tiles` have left it and the drawn tile is sorted in. */
function without(seat: SeatView, tiles: Tile[]): Pick<SeatView, "concealed" | "drawn"> {
  const held = seat.drawn ? [...seat.concealed, seat.drawn] : [...seat.concealed];
  for (const tile of tiles) held.splice(Math.max(held.indexOf(tile), 0), 1);
  return { concealed: sorted(held), drawn: null };
}

function expose(hand: HandView, actor: Seat, meld: Meld): HandView {
  return changeSeat({ ...hand, turn: actor, claimable: null }, actor, (seat) => ({
    ...without(seat, meld.own),
    melds: [...seat.melds, meld],
  }));
}

function settle(hand: HandView, { deltas, scores }: Hora | Ryukyoku): HandView {
  return {
    ...hand,
    payments: hand.payments.map((paid, seat) => paid + (deltas?.[seat] ?? 0)),
    seats: hand.seats.map((seat, index) => ({
      ...seat,
      score: scores?.[index] ?? seat.score + (deltas?.[index] ?? 0),
    })),
  };
}
