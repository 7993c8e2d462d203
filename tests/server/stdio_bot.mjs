// An mjai program for the tests: node stdio_bot.mjs FORM SEAT. It discards what it draws, and calls pon.
import { createInterface } from "node:readline";

const form = process.argv[2];
const actor = Number(process.argv[3]);
const none = { type: "none" };
let hand = [];

const take = (pai) => hand.splice(hand.indexOf(pai), 1);
const discardOtherThan = (called) => {
  const pai = hand.find((tile) => tile !== called);
  return { type: "dahai", actor, pai, tsumogiri: false };
};

function react(event) {
  if (event.type === "start_game" && event.id !== actor) throw new Error("wrong seat");
  if (event.type === "start_kyoku") hand = event.tehais[actor];
  if (event.actor !== actor) {
    const { type, pai } = event;
    const offered = event.possible_actions?.some((offer) => offer.type === "pon");
    if (type !== "dahai" || pai.length > 1 || !offered) return none;
    const pon = { type: "pon", actor, target: event.actor, pai, consumed: [pai, pai] };
    return form === "line" ? [pon, discardOtherThan(pai)] : pon;
  }
  if (event.type === "tsumo") return { type: "dahai", actor, pai: event.pai, tsumogiri: true };
  if (event.type === "dahai" && !event.tsumogiri) take(event.pai);
  if (event.type !== "pon") return none;
  event.consumed.forEach(take);
  return discardOtherThan(event.pai);
}

for await (const line of createInterface({ input: process.stdin })) {
  const message = JSON.parse(line);
  const reply = form === "array" ? message.map(react).at(-1) : react(message);
  if (form !== "line" || message.can_act) process.stdout.write(`${JSON.stringify(reply)}\n`);
}
