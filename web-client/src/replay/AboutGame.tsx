import type { ComponentChildren } from "preact";
import type { ReplayInfo } from "../protocol";
import { api } from "../site/api";
import { CopyLink } from "../site/CopyLink";
import { Icon } from "../site/Icon";
import { KeyList, type KeyRow } from "../site/KeyList";
import { PlayerName } from "../site/PlayerName";
import { useSettings } from "../site/settings";
import type { Playback } from "./playback";
import { useReplayText } from "./text";

interface Props {
  info: ReplayInfo;
  playback: Playback;
  /** The rules in a few words. */
  rules?: string;
  /** How each seat ended. */
  outcomes: string[];
  downloads: { label: string; format: Parameters<typeof api.recordUrl>[1] }[];
  /** The keys beyond those of every replay. */
  keys?: KeyRow[];
  children?: ComponentChildren;
}

/** The panel that every game has: who played, a link to the position, and the record. */
export function AboutGame({ info, playback, rules, outcomes, downloads, keys = [], children }: Props) {
  const text = useReplayText();
  const { language } = useSettings();
  const date =
    info.played_at !== null &&
    new Date(info.played_at).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });
  return (
    <>
      <p class="muted">{[rules, date, info.imported && text.imported].filter(Boolean).join(" · ")}</p>
      <ul class="replay-players">
        {info.seats.map(({ name, kind, player }, seat) => (
          <li key={seat}>
            <PlayerName name={name} kind={kind} player={player ?? undefined} />
            <span>{outcomes[seat]}</span>
          </li>
        ))}
      </ul>
      <CopyLink label={text.link} url={playback.url} />
      <div class="field" role="group" aria-label={text.download}>
        <span>{text.download}</span>
        <div class="buttons">
          {downloads.map(({ label, format }) => (
            <a key={format} class="button" href={api.recordUrl(info.id, format)} download>
              <Icon name="download" />
              {label}
            </a>
          ))}
        </div>
      </div>
      {children}
      <h2>{text.keys}</h2>
      <KeyList
        rows={[
          [["←", "→"], text.stepKeys],
          [["Home", "End"], text.start, text.end],
          [["P"], text.play, text.pause],
          ...keys,
        ]}
      />
    </>
  );
}
