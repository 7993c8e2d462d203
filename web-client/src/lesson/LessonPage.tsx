import { useState } from "preact/hooks";
import { LearnPage } from "../learn/LearnPage";
import { NumberedTiles } from "../riichi/tiles/Tile";
import { FirstGame } from "./FirstGame";
import "./lesson.css";
import { LessonStep } from "./LessonStep";
import { TOPICS } from "./steps";
import { useLessonText } from "./text";

export function LessonPage() {
  const text = useLessonText();
  const [index, setIndex] = useState(0);
  const topic = TOPICS[index];
  return (
    <LearnPage name="lesson">
      <progress
        class="lesson-progress"
        aria-label={text.step(Math.min(index + 1, TOPICS.length), TOPICS.length)}
        value={index}
        max={TOPICS.length}
      />
      <NumberedTiles.Provider value>
        {topic ? <LessonStep key={topic} topic={topic} onNext={() => setIndex(index + 1)} /> : <FirstGame />}
      </NumberedTiles.Provider>
      <div class="heading">
        <button class="button quiet" disabled={index === 0} onClick={() => setIndex(index - 1)}>
          {text.back}
        </button>
        {topic && (
          <button class="button quiet" onClick={() => setIndex(TOPICS.length)}>
            {text.skip}
          </button>
        )}
      </div>
    </LearnPage>
  );
}
