import { LineChart } from "../../charts";
import { places } from "../advice/figures";
import { useCaption } from "../replay/captions";
import { handAt } from "../replay/timeline";
import { useResultText } from "../results/text";
import { useWindNames } from "../terms";
import { mistakesOf, type Reviewed } from "./reviewed";
import { useReviewText } from "./text";

/** The seat's expected place over the game. A click goes to that moment. */
export function Outlook({ review, timeline, playback }: Reviewed) {
  const text = useReviewText();
  const { rank } = useResultText();
  const winds = useWindNames();
  const caption = useCaption(timeline, review.seat);
  const points = review.outlook.map(({ at, expected_rank }) => ({ x: at, y: expected_rank }));
  const marks = mistakesOf(review).flatMap(({ at, grade }) =>
    points.filter(({ x }) => x === at).map((point) => ({ ...point, colour: `var(--${grade})` })),
  );
  const ranks = timeline.hands[0]?.result.seats.map((_, index) => index + 1) ?? [];
  const round = (at: number) => {
    const { wind = "E", number = 1 } = handAt(timeline, at)?.result.round ?? {};
    return `${winds[wind].charAt(0)}${number}`;
  };
  return (
    <LineChart
      title={text.outlook}
      height={130}
      series={[{ name: text.outlook, points, colour: "#c3d4d1" }]}
      x={{
        format: round,
        domain: [0, timeline.events.length],
        ticks: timeline.hands.map(({ start }) => start),
      }}
      y={{
        format: (y) => (ranks.includes(y) ? rank(y) : places(y)),
        domain: [ranks.length, 1],
        ticks: ranks,
      }}
      describe={caption}
      marks={marks.reverse()}
      selected={playback.at}
      onSelect={(at) => playback.change({ at })}
    />
  );
}
