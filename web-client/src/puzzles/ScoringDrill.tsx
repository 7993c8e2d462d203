import type { FuSource, Payment } from "../protocol";
import { useReferenceText } from "../reference/text";
import { useLimitNames, useResultText } from "../riichi/results/text";
import { ShownHand, WinMarkers } from "../riichi/results/Win";
import { useYakuNames } from "../riichi/results/yaku";
import { points, useCallNames, useWindNames } from "../riichi/terms";
import { Tile } from "../riichi/tiles/Tile";
import { seatWind } from "../riichi/view";
import type { Attempt, Outcome } from "./attempt";
import { Lines, Options, PuzzlePanel } from "./parts";
import { useFuText, usePuzzleText } from "./text";

const LEAST_LIMIT_HAN = 5;

export function ScoringDrill({ puzzle, question, hand, outcome, verdict, onGuess }: Attempt<"scoring">) {
  const text = usePuzzleText();
  const reference = useReferenceText();
  const [calls, winds, yakuNames] = [useCallNames(), useWindNames(), useYakuNames()];
  const seat = hand.seats[puzzle.seat];
  const facts = [
    calls[question.options[0]?.type ?? "ron"],
    puzzle.seat === hand.round.dealer ? reference.dealer : reference.nonDealer,
    text.winds(winds[hand.round.wind], winds[seatWind(hand.round, puzzle.seat)]),
    ...question.circumstances.map((yaku) => yakuNames[yaku]),
  ];
  const label = (payment: Payment) => {
    if (payment.type === "ron") return points(payment.points);
    return payment.dealer === null
      ? reference.each(points(payment.each))
      : `${points(payment.each)} / ${points(payment.dealer)}`;
  };
  return (
    <PuzzlePanel puzzle={puzzle}>
      <div class="drill-hand">
        <ul>
          {facts.map((fact) => (
            <li key={fact}>{fact}</li>
          ))}
        </ul>
        {seat && <ShownHand seat={seat} winningTile={question.tile} />}
        <WinMarkers dora={hand.doraMarkers} ura={question.ura_markers} />
      </div>
      <p>{text.scoringTask}</p>
      <Options
        label={text.yourAnswer}
        options={question.options.map(label)}
        picked={outcome?.guess.option}
        answer={outcome?.answer.option}
        onPick={onGuess && ((option) => onGuess({ option }))}
      />
      {verdict}
      {outcome && <Count {...outcome.explanation} />}
      <p class="muted">
        <a href="/reference#scoring" target="_blank">
          {text.scoringTable}
        </a>
      </p>
    </PuzzlePanel>
  );
}

function Count({ win, fu }: Outcome<"scoring">["explanation"]) {
  const text = usePuzzleText();
  const result = useResultText();
  const [yakuNames, limits] = [useYakuNames(), useLimitNames()];
  const han = win.fan ?? 0;
  const sum = fu.reduce((total, [, fu]) => total + fu, 0);
  return (
    <div class="drill-count">
      <Lines
        title={[result.han(han), win.limit && limits[win.limit]].filter(Boolean).join(" · ")}
        lines={win.yakus.map(([yaku, han]) => [yakuNames[yaku], han])}
      />
      {han >= LEAST_LIMIT_HAN ? (
        <p class="muted">{text.fuIgnored}</p>
      ) : (
        <Lines
          title={text.total(sum, win.fu ?? sum)}
          lines={fu.map(([source, fu], line) => [<Source key={line} source={source} />, fu])}
        />
      )}
    </div>
  );
}

function Source({ source }: { source: FuSource }) {
  const text = useFuText();
  return (
    <>
      {"tile" in source && <Tile tile={source.tile} />}
      {source.type === "triplet" ? text.triplet(source.concealed, source.kan) : text[source.type]}
    </>
  );
}
