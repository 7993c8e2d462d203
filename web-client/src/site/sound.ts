import { settings } from "./settings";

/** Pitch in hertz, start and length in seconds, and volume. */
type Note = readonly [pitch: number, start: number, length: number, volume: number];

const chime = (pitches: number[], step: number, length: number): Note[] =>
  pitches.map((pitch, index) => [pitch, index * step, length, 0.12]);

const SOUNDS = {
  // A few short, unrelated partials are heard as a knock.
  clack: [420, 1130, 1870, 2740].map((pitch): Note => [pitch, 0, 0.055, 0.09]),
  offer: chime([880], 0, 0.25),
  call: chime([523, 784], 0.07, 0.25),
  riichi: chime([659, 880, 1319], 0.08, 0.45),
  win: chime([523, 659, 784, 1047], 0.09, 0.7),
  draw: chime([440, 349], 0.16, 0.45),
  tick: chime([1200], 0, 0.06),
};

export type Sound = keyof typeof SOUNDS;

let context: AudioContext | undefined;

// Browsers let audio start only from a gesture.
function wake(): void {
  if (!settings.value.sound || typeof AudioContext === "undefined") return;
  context ??= new AudioContext();
  if (context.state !== "running") void context.resume();
}
addEventListener("click", wake);
addEventListener("keydown", wake);

const lastPlayed = new Map<Sound, number>();

export function playSound(sound: Sound): void {
  if (!settings.value.sound || context?.state !== "running") return;
  const now = context.currentTime;
  // At the instant pace events come in bursts, which would add up to one loud bang.
  if (now - (lastPlayed.get(sound) ?? -1) < 0.05) return;
  lastPlayed.set(sound, now);
  for (const [frequency, start, length, volume] of SOUNDS[sound]) {
    const tone = new OscillatorNode(context, { type: "triangle", frequency });
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain.setValueAtTime(0, now + start);
    envelope.gain.linearRampToValueAtTime(volume, now + start + 0.002);
    envelope.gain.exponentialRampToValueAtTime(0.0001, now + start + length);
    tone.connect(envelope).connect(context.destination);
    tone.start(now + start);
    tone.stop(now + start + length);
  }
}
