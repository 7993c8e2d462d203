// Builders of events and moves for the tests.

import type { MjaiEvent, StartKyoku } from "../protocol";

type Event<Type> = Extract<MjaiEvent, { type: Type }>;

/** The start of a game as seat 0 sees it, given its thirteen tiles with spaces between. */
export function dealt(tiles: string): MjaiEvent[] {
  const hidden = Array<string>(13).fill("?");
  const tehais = [tiles.split(" "), hidden, hidden, hidden] as StartKyoku["tehais"];
  return [
    { type: "start_game", id: 0, names: ["Me", "Right", "Across", "Left"], seed_hash: "0".repeat(64) },
    {
      type: "start_kyoku",
      bakaze: "E",
      kyoku: 1,
      honba: 0,
      kyotaku: 0,
      oya: 0,
      dora_marker: "N",
      scores: [25_000, 25_000, 25_000, 25_000],
      tehais,
    },
  ];
}

export function draw(actor: number, pai = "?"): Event<"tsumo"> {
  return { type: "tsumo", actor, pai };
}

export function discard(actor: number, pai: string, tsumogiri = false): Event<"dahai"> {
  return { type: "dahai", actor, pai, tsumogiri };
}

export function win(actor: number, target: number, details: Partial<Event<"hora">> = {}): Event<"hora"> {
  return {
    type: "hora",
    actor,
    target,
    hora_tehais: [],
    uradora_markers: [],
    ura_markers: [],
    yakus: [],
    ...details,
  };
}
