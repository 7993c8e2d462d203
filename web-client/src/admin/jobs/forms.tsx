import { useCallback, useId, useState } from "preact/hooks";
import { Panel } from "../../figures/layout";
import { useFigureText } from "../../figures/text";
import { LENGTHS } from "../../home/options";
import type { NewMatch, Preset } from "../../protocol";
import { useGameNames, useOptionNames } from "../../room/summary";
import { useRoomText } from "../../room/text";
import { presetsOf } from "../../rules/rules";
import { api, ApiError, query, request } from "../../site/api";
import { Choice, ErrorLine } from "../../site/fields";
import { useLoad, useSubmission } from "../../site/requests";
import { Select } from "../dashboard/controls";
import { useJobText } from "./text";

/** The server's limits. It hangs up on a larger upload, and a browser would not show its answer. */
const UPLOAD = { bytes: 32 * 2 ** 20, files: 2_000, ms: 300_000 };
/** About what the form's encoding adds to a file. */
const PART_BYTES = 300;

export function UploadForm({ onQueued }: { onQueued: () => void }) {
  const text = useJobText();
  const names = { ...useOptionNames(), "": text.workOut };
  const [rules, setRules] = useState<Preset | "">("");
  const { busy, error, submit } = useSubmission();
  const send = (form: HTMLFormElement) =>
    submit(async () => {
      const body = new FormData(form);
      const files = body.getAll("file") as File[];
      const bytes = files.reduce((sum, file) => sum + file.size + PART_BYTES, 0);
      if (bytes > UPLOAD.bytes || files.length > UPLOAD.files)
        throw new ApiError({ code: "too_large", message: "" });
      await request("POST", `/admin/jobs/import${query({ rules })}`, body, UPLOAD.ms);
      (form.elements.namedItem("file") as HTMLInputElement).value = "";
      onQueued();
    });
  return (
    <Panel title={text.upload}>
      <form
        class="stack job-form"
        onSubmit={(event) => {
          event.preventDefault();
          send(event.currentTarget);
        }}
      >
        <label class="field">
          <span>{text.files}</span>
          <input type="file" name="file" multiple required />
        </label>
        <p class="muted">{text.uploadHint}</p>
        <Select
          label={text.rules}
          value={rules}
          choices={["", ...presetsOf("riichi")]}
          names={names}
          onChange={setRules}
        />
        <ErrorLine error={error} words={{ too_large: text.tooLarge, conflict: text.queueFull }} />
        <button class="button primary" disabled={busy}>
          {busy ? text.sending : text.send}
        </button>
      </form>
    </Panel>
  );
}

const FIRST_MATCH = {
  riichi: { players: ["yomi", "yomi-club", "adaptive", "greedy"], games: 100 },
  sanma: { players: ["yomi", "yomi-club", "greedy"], games: 120 },
};

export function MatchForm({ onQueued }: { onQueued: () => void }) {
  const text = { ...useFigureText(), ...useJobText() };
  const names = useOptionNames();
  const list = useId();
  const [match, setMatch] = useState<NewMatch>({ ...FIRST_MATCH.riichi, seed: 0, length: "south" });
  const seats = match.players.length;
  const game = seats === 3 ? "sanma" : "riichi";
  const { value: known = [] } = useLoad(useCallback(() => api.players(game), [game]));
  const change = (change: Partial<NewMatch>) => setMatch({ ...match, ...change });
  const { busy, error, submit } = useSubmission();
  const start = (event: Event) => {
    event.preventDefault();
    submit(() => request("POST", "/admin/jobs/arena", match).then(onQueued));
  };
  const number = (field: "games" | "seed", limits: { min: number; max: number; step?: number }) => (
    <label class="field">
      <span>{text[field]}</span>
      <input
        type="number"
        required
        {...limits}
        defaultValue={match[field]}
        onInput={(event) => change({ [field]: event.currentTarget.valueAsNumber || 0 })}
      />
    </label>
  );
  return (
    <Panel title={text.arena}>
      <form class="stack job-form" onSubmit={start}>
        <Choice
          label={useRoomText().game}
          value={game}
          choices={["riichi", "sanma"]}
          names={useGameNames()}
          onChange={(game) => change(FIRST_MATCH[game])}
        />
        <div class="form-row">
          {match.players.map((spec, index) => (
            <label class="field" key={index}>
              <span>{text.player(index + 1)}</span>
              <input
                type="text"
                required
                list={list}
                maxLength={200}
                spellcheck={false}
                autocapitalize="off"
                value={spec}
                onInput={(event) =>
                  change({ players: match.players.with(index, event.currentTarget.value.trim()) })
                }
              />
            </label>
          ))}
        </div>
        <datalist id={list}>
          {known.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <div class="form-row tight">
          {number("games", { min: 2 * seats, max: 2_000, step: seats })}
          {number("seed", { min: 0, max: 2 ** 32 - 1 })}
          <Select
            label={text.length}
            value={match.length}
            choices={LENGTHS}
            names={names}
            onChange={(length) => change({ length })}
          />
        </div>
        <p class="muted">{text.arenaHint}</p>
        <ErrorLine error={error} words={{ conflict: text.queueFull }} />
        <button class="button" disabled={busy}>
          {text.start}
        </button>
      </form>
    </Panel>
  );
}
