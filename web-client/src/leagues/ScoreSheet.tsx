import { useId, useState } from "preact/hooks";
import type { LeagueResult, ScoreSheet as Sheet } from "../protocol";
import { Confirm } from "../site/Confirm";
import { DateField, NumberField, TextField } from "../site/inputs";
import { dayOf, startOf } from "./dates";
import { score } from "./figures";
import { flipSign, type Line, parseScore, shortfall } from "./sheet";
import { useLeagueText } from "./text";
import type { LeagueView } from "./view";

const NOON_MS = 12 * 3_600_000;

interface Props {
  view: LeagueView;
  /** The one to correct. Without it, the sheet is for a new result. */
  result?: LeagueResult;
}

export function ReportButton({ view, result }: Props) {
  const text = useLeagueText();
  const [open, setOpen] = useState(false);
  return (
    <>
      <button class={result ? "button small" : "button"} onClick={() => setOpen(true)}>
        {result ? text.correct : text.report}
      </button>
      {open && <ScoreSheet view={view} result={result} onClose={() => setOpen(false)} />}
    </>
  );
}

function ScoreSheet({ view, result, onClose }: Props & { onClose: () => void }) {
  const { league } = view;
  const text = useLeagueText();
  const names = useId();
  const [lines, setLines] = useState<Line[]>(() =>
    Array.from({ length: league.seats }, (_, seat) => ({
      name: result?.seats[seat]?.name ?? "",
      score: String(result?.seats[seat]?.score ?? ""),
    })),
  );
  const firstDay = dayOf(result?.played_at ?? Date.now());
  const [day, setDay] = useState(firstDay);
  const [deposits, setDeposits] = useState(0);
  const [reason, setReason] = useState("");
  const known = league.players.filter((player) => player.kind !== "ai" && player.linked_to === null);
  const isNew = (name: string) =>
    league.players.every((player) => player.name.toLowerCase() !== name.toLowerCase());

  const save = () => {
    const chosen = day === firstDay ? null : startOf(day);
    const sheet: Sheet = {
      seats: lines.map((line) => ({ name: line.name, score: parseScore(line.score) ?? 0 })),
      deposits,
      played_at: chosen === null ? null : chosen + NOON_MS,
      reason,
    };
    return result
      ? view.send("PUT", `/results/${result.number}`, sheet)
      : view.send("POST", "/results", sheet);
  };
  return (
    <Confirm
      title={result ? text.game(result.number) : text.report}
      action={text.save}
      harmless
      onConfirm={save}
      onClose={onClose}
    >
      <div class="score-sheet">
        {lines.map((line, seat) => (
          <SheetLine
            key={seat}
            seat={(league.total_score === null ? text.sides : text.winds)[seat] ?? ""}
            line={line}
            names={names}
            isNew={line.name.trim() !== "" && isNew(line.name.trim())}
            onChange={(change) => setLines(lines.with(seat, { ...line, ...change }))}
          />
        ))}
      </div>
      <datalist id={names}>
        {known.map(({ id, name }) => (
          <option key={id} value={name} />
        ))}
      </datalist>
      {league.total_score === null ? (
        <p class="muted">{text.winIsOne}</p>
      ) : (
        <Balance lines={lines} left={shortfall(lines, deposits, result?.total_score ?? league.total_score)} />
      )}
      <div class="form-row sheet-details">
        {league.total_score !== null && (
          <NumberField
            label={text.deposits}
            value={deposits}
            range={[0, 99]}
            onChange={(sticks) => setDeposits(sticks ?? 0)}
          />
        )}
        <DateField label={text.playedOn} value={day} max={dayOf(Date.now())} onChange={setDay} />
      </div>
      {result && <TextField label={text.reason} value={reason} longest={200} onChange={setReason} />}
    </Confirm>
  );
}

interface LineProps {
  seat: string;
  line: Line;
  /** The id of the list of names to suggest. */
  names: string;
  isNew: boolean;
  onChange: (change: Partial<Line>) => void;
}

function SheetLine({ seat, line, names, isNew, onChange }: LineProps) {
  const text = useLeagueText();
  const problem = parseScore(line.score) === null ? text.notAScore : "";
  return (
    <div>
      <span class="muted">{seat}</span>
      <input
        type="text"
        required
        list={names}
        maxLength={64}
        autocomplete="off"
        spellcheck={false}
        aria-label={text.nameOf(seat)}
        placeholder={text.name}
        value={line.name}
        onInput={(event) => onChange({ name: event.currentTarget.value })}
      />
      <input
        type="text"
        inputMode="numeric"
        autocomplete="off"
        aria-label={text.scoreOf(seat)}
        placeholder={text.score}
        value={line.score}
        ref={(input) => input?.setCustomValidity(problem)}
        onInput={(event) => onChange({ score: event.currentTarget.value })}
      />
      <button
        type="button"
        class="button"
        tabIndex={-1}
        aria-label={text.signOf(seat)}
        onClick={() => onChange({ score: flipSign(line.score) })}
      >
        ±
      </button>
      {isNew && <small class="muted">{text.newName}</small>}
    </div>
  );
}

function Balance({ lines, left }: { lines: Line[]; left: number }) {
  const text = useLeagueText();
  const isFilled = lines.every((line) => parseScore(line.score) !== null);
  return (
    <p role="status" class={!isFilled ? "muted" : left === 0 ? "success" : "error"}>
      {lines.every((line) => line.score === "")
        ? text.sheetOrder
        : left === 0
          ? text.addsUp
          : (left > 0 ? text.short : text.over)(score(Math.abs(left)))}
    </p>
  );
}
