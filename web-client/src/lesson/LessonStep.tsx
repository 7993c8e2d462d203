import { useEffect, useRef, useState } from "preact/hooks";
import { tilesOf } from "../reference/data";
import { usePlayText } from "../riichi/play/text";
import { useCallNames } from "../riichi/terms";
import { Tile, Tiles } from "../riichi/tiles/Tile";
import { playSound } from "../site/sound";
import { type Step, STEPS, type Topic } from "./steps";
import { useLessonText, useTopicText } from "./text";

export function LessonStep({ topic, onNext }: { topic: Topic; onNext: () => void }) {
  const text = useLessonText();
  const words = useTopicText()[topic];
  const calls = useCallNames();
  const step: Step = STEPS[topic];
  const [tried, setTried] = useState<Step["answer"]>();
  const solved = tried === step.answer;
  const [title, next] = [useRef<HTMLHeadingElement>(null), useRef<HTMLButtonElement>(null)];
  useEffect(() => (solved ? next : title).current?.focus(), [solved, next, title]);
  const attempt = (move: Step["answer"]) => {
    setTried(move);
    if (move === step.answer) playSound("clack");
  };

  return (
    <section class="card lesson">
      <h1 ref={title} tabIndex={-1}>
        {words.title}
      </h1>
      <p>{words.teaching}</p>
      <p class="lesson-task">{words.task}</p>
      <div class="lesson-felt">
        {step.river && <Row label={text[step.river.of]} tiles={tilesOf(step.river.tiles)} />}
        {step.arrival && !(solved && step.after) && (
          <Row label={text[step.arrival.by]} tiles={[step.arrival.tile]} />
        )}
        <Hand
          groups={(solved && step.after) || step.hand}
          onDiscard={solved || step.choices ? undefined : attempt}
        />
        {solved && step.waits && <Row label={text.waits} tiles={tilesOf(step.waits)} />}
        {!solved && step.choices && (
          <div class="lesson-choices">
            {step.choices.map(({ call, tile }, index) => (
              <button key={index} class={`button ${call ?? ""}`} onClick={() => attempt(index)}>
                {call && calls[call]} {tile && <Tile tile={tile} />}
              </button>
            ))}
          </div>
        )}
      </div>
      <p role="status" class={solved ? "success" : "error"}>
        {tried !== undefined && (solved ? words.right : words.wrong)}
      </p>
      {solved && (
        <button ref={next} class="button primary" onClick={onNext}>
          {text.next}
        </button>
      )}
    </section>
  );
}

function Row({ label, tiles }: { label: string; tiles: string[] }) {
  return (
    <div class="lesson-row">
      <span>{label}</span>
      <Tiles tiles={tiles} />
    </div>
  );
}

function Hand({ groups, onDiscard }: { groups: string; onDiscard?: (tile: string) => void }) {
  const playable = (tile: string, index: number) => (
    <button key={index} onClick={() => onDiscard?.(tile)}>
      <Tile tile={tile} />
    </button>
  );
  return (
    <div class="lesson-hand" role="group" aria-label={usePlayText().yourHand}>
      {groups.split(" ").map((group) =>
        onDiscard ? (
          <span key={group} class="tiles">
            {tilesOf(group).map(playable)}
          </span>
        ) : (
          <Tiles key={group} tiles={tilesOf(group)} />
        ),
      )}
    </div>
  );
}
