import { useMemo } from "preact/hooks";
import type { MjaiEvent } from "../../protocol";
import { AboutGame } from "../../replay/AboutGame";
import type { StoredGame } from "../../replay/api";
import { usePlayback } from "../../replay/playback";
import { ReplayFrame } from "../../replay/ReplayFrame";
import { useReplayText } from "../../replay/text";
import { useOptionNames } from "../../room/summary";
import { RuleChanges } from "../../rules/RuleChanges";
import { nearestPreset } from "../../rules/rules";
import { useReadableName } from "../../site/aiNames";
import { useKeys } from "../../site/keys";
import { useResultText } from "../results/text";
import { ReviewLoader } from "../review/ReviewLoader";
import { DecisionPanel } from "../review/DecisionPanel";
import { useReview } from "../review/load";
import { Overview } from "../review/Overview";
import { mistakeBeside, reviewMarks } from "../review/reviewed";
import { useReviewText } from "../review/text";
import { points } from "../terms";
import { distinctNames } from "../view";
import { useCaption, useLatestMove } from "./captions";
import { HandList } from "./HandList";
import { ReplayTable } from "./ReplayTable";
import { ShuffleCheck } from "./ShuffleCheck";
import { timelineOf } from "./timeline";
import "./timeline.css";
import { useTimelineText } from "./text";

const REVIEW_PANELS = ["review", "decision"];
const PANELS = [...REVIEW_PANELS, "hands", "game"];
const DOWNLOADS = [
  { label: "mjai", format: "mjai" as const },
  { label: "Tenhou JSON", format: "tenhou" as const },
];

export function RiichiReplay({ info, events }: StoredGame) {
  const text = useTimelineText();
  const frame = useReplayText();
  const reviewText = useReviewText();
  const { rank } = useResultText();
  const options = useOptionNames();
  const timeline = useMemo(() => timelineOf(events as MjaiEvent[]), [events]);
  const playback = usePlayback(info, timeline, PANELS);
  const { at, seat, masked } = playback;
  const readable = useReadableName();
  const names = distinctNames(info.seats.map(({ name, kind }) => (kind === "ai" ? readable(name) : name)));
  const caption = useCaption(timeline, seat);
  const commentary = useLatestMove(timeline, names, at, (actor) => !masked || actor === seat);
  const [start, end] = [timeline.events[0], timeline.views.at(-1)?.end];
  const rules = start?.type === "start_game" ? start.rules : undefined;
  // The rules of an import may be only those that its play happened to show.
  const table = rules && !info.imported ? nearestPreset(rules) : undefined;
  const summary = [rules && options[rules.length], table && options[table.preset]]
    .filter(Boolean)
    .join(" · ");

  const reviewing = REVIEW_PANELS.includes(playback.panel);
  const loaded = useReview(info.id, seat, reviewing);
  const review = reviewing ? loaded.review : undefined;
  useKeys({ M: review && (() => playback.change({ at: mistakeBeside(review, at, 1), panel: "decision" })) });
  // In a review, a call that was on offer is a turn too.
  const turns = [
    ...timeline.hands.flatMap((span) => [...(span.turns[seat] ?? []), span.end]),
    ...(review?.decisions.map((decision) => decision.at) ?? []),
  ].sort((a, b) => a - b);

  const game = { info, timeline, playback, names };
  const about = (
    <AboutGame
      {...{ info, playback }}
      rules={end?.scores ? summary : text.partial}
      outcomes={end?.scores?.map((score, seat) => `${points(score)} · ${rank(end.ranks?.[seat] ?? 0)}`) ?? []}
      downloads={DOWNLOADS}
      keys={[
        [["↑", "↓"], frame.previousTurn, frame.nextTurn],
        [["PgUp", "PgDn"], frame.previousRound, frame.nextRound],
        [["M"], reviewText.nextMistake],
        [["V"], frame.nextSeat],
        [["H"], frame.showHands],
      ]}
    >
      {table && <RuleChanges {...table} />}
      <ShuffleCheck events={timeline.events} imported={info.imported} />
    </AboutGame>
  );
  return (
    <ReplayFrame
      {...{ playback, commentary, turns }}
      caption={caption(at)}
      viewpoints={names}
      explaining={playback.panel === "decision"}
      rounds={timeline.hands.map((span) => span.start)}
      panels={{
        review: {
          title: reviewText.review,
          content: <ReviewLoader {...game} loaded={loaded} Panel={Overview} />,
        },
        decision: {
          title: reviewText.decision,
          content: <ReviewLoader {...game} loaded={loaded} Panel={DecisionPanel} />,
        },
        hands: { title: text.hands, content: <HandList {...game} /> },
        game: { title: frame.about, content: about },
      }}
    >
      <ReplayTable {...game} marks={review && reviewMarks({ ...game, review })} />
    </ReplayFrame>
  );
}
