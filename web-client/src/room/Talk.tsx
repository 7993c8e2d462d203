import { useEffect, useState } from "preact/hooks";
import type { TablePhrase } from "../protocol";
import { Dialog } from "../site/Dialog";
import { Switch } from "../site/fields";
import { Icon, IconButton } from "../site/Icon";
import { defineText, type Phrase } from "../site/language";
import { changeSettings, useSettings } from "../site/settings";
import { useStore } from "../site/store";
import { useSiteText } from "../site/text";
import { type Session, useLiveFrames } from "./session";
import { type GameTypes, isNotice } from "./state";
import { useRoomText } from "./text";

const SPEECH_MS = 4_000;

const usePhrases = defineText({
  hello: ["Hello!", "こんにちは！"],
  good_luck: ["Good luck!", "よろしくお願いします"],
  well_played: ["Well played!", "お見事！"],
  ouch: ["Ouch!", "痛い！"],
  thanks: ["Thanks!", "ありがとう！"],
  sorry: ["Sorry!", "ごめんなさい"],
  one_moment: ["One moment", "少々お待ちください"],
  good_game: ["Good game!", "お疲れさまでした"],
} satisfies Record<TablePhrase, Phrase>);

export interface Speech {
  seat: number;
  words: string;
}

/** What each seat has just said, in the reader's language. Nothing while phrases are turned off. */
export function useSpeech<G extends GameTypes>(session: Session<G>): Speech[] {
  const phrases = usePhrases();
  const heard = useSettings().phrases;
  const [said, setSaid] = useState<{ seat: number; phrase: TablePhrase; until: number }[]>([]);
  useLiveFrames(session, (frame) => {
    if (!heard || !isNotice<G>(frame) || frame.type !== "said") return;
    const latest = { ...frame, until: performance.now() + SPEECH_MS };
    setSaid((old) => [...old.filter(({ seat }) => seat !== frame.seat), latest]);
  });
  const [oldest] = said;
  useEffect(() => {
    if (!oldest) return;
    const forget = () => setSaid((old) => old.filter((other) => other !== oldest));
    const timer = setTimeout(forget, oldest.until - performance.now());
    return () => clearTimeout(timer);
  }, [oldest]);
  return heard ? said.map(({ seat, phrase }) => ({ seat, words: phrases[phrase] })) : [];
}

/** Shown only to a seated player, with another person playing or watching. */
export function TalkButton<G extends GameTypes>({ session }: { session: Session<G> }) {
  const text = useRoomText();
  const label = useSiteText().phrases;
  const phrases = usePhrases();
  const heard = useSettings().phrases;
  const { room, watchers } = useStore(session.state);
  const [open, setOpen] = useState(false);
  const hasAudience = watchers > 0 || room.seats.filter((seat) => seat.kind === "human").length > 1;
  if (session.watching || !hasAudience) return null;
  const say = (phrase: TablePhrase) => {
    session.signal({ type: "say", phrase });
    setOpen(false);
  };
  return (
    <>
      <IconButton icon="speech" label={text.talk} onClick={() => setOpen(true)} />
      {open && (
        <Dialog title={text.talk} onClose={() => setOpen(false)}>
          <div class="phrases">
            {(Object.keys(phrases) as TablePhrase[]).map((phrase) => (
              <button key={phrase} class="button" disabled={!heard} onClick={() => say(phrase)}>
                {phrases[phrase]}
              </button>
            ))}
          </div>
          <Switch label={label} on={heard} onChange={(on) => changeSettings({ phrases: on })} />
        </Dialog>
      )}
    </>
  );
}

export function WatcherCount({ count }: { count: number }) {
  const text = useRoomText();
  return count === 0 ? null : (
    <span class="watcher-count" role="img" aria-label={text.watchers(count)} title={text.watchers(count)}>
      <Icon name="eye" />
      {count}
    </span>
  );
}
