import { useState } from "preact/hooks";
import { SeedHash } from "../../room/FairDeal";
import { GiveUpButton } from "../../room/GiveUp";
import { RoundClock } from "../../room/RoundClock";
import { TableBadge } from "../../room/Seats";
import type { Session } from "../../room/session";
import type { RoomState } from "../../room/state";
import { useTableSummary } from "../../room/summary";
import { TalkButton, WatcherCount } from "../../room/Talk";
import { RuleChanges } from "../../rules/RuleChanges";
import { useRulesText } from "../../rules/text";
import { Dialog } from "../../site/Dialog";
import { Icon, IconButton } from "../../site/Icon";
import { KeyList, type KeyRow } from "../../site/KeyList";
import { Link } from "../../site/router";
import { SettingsButton } from "../../site/SettingsButton";
import { useSiteText } from "../../site/text";
import type { Riichi } from "../game";
import { useCallNames } from "../terms";
import { CALL_KEYS, DRAWN_KEY, TOGGLE_KEYS } from "./keys";
import { Opponents } from "./Opponents";
import { usePlayText } from "./text";

export function TableMenu({ session, state }: { session: Session<Riichi>; state: RoomState<Riichi> }) {
  const { room, view, watchers } = state;
  const text = usePlayText();
  const { home } = useSiteText();
  const { houseRules } = useRulesText();
  const summarise = useTableSummary();
  const [helping, setHelping] = useState(false);
  return (
    <nav class="table-menu">
      <div>
        <TalkButton session={session} />
        {(!session.watching || room.house_rules) && (
          <IconButton icon="help" label={text.help} onClick={() => setHelping(true)} />
        )}
        <SettingsButton>{!session.watching && <GiveUpButton room={room} />}</SettingsButton>
        <Link href="/" class="icon-button" aria-label={home} title={home}>
          <Icon name="home" />
        </Link>
      </div>
      <span class="table-notes">
        <TableBadge table={room} />
        <RoundClock room={room} paused={state.pause === "organiser"} />
        {room.house_rules && (
          <button class="badge" onClick={() => setHelping(true)}>
            {houseRules}
          </button>
        )}
        <WatcherCount count={watchers} />
        {view.seedHash && <SeedHash hash={view.seedHash} />}
      </span>
      {helping && (
        <Dialog title={text.help} onClose={() => setHelping(false)}>
          <p class="muted">
            <TableBadge table={room} /> {summarise(room)}
          </p>
          <RuleChanges game={room.game} preset={room.rules} houseRules={room.house_rules} />
          {!session.watching && (
            <>
              <div class="buttons">
                {(["basics", "yaku", "scoring"] as const).map((part) => (
                  <a key={part} class="button" href={`/reference#${part}`} target="_blank">
                    {text[part]}
                  </a>
                ))}
              </div>
              <Opponents seats={room.seats} />
              <p>{text.helpPointer}</p>
              <p>{text.helpMarks}</p>
              <TableKeys />
            </>
          )}
        </Dialog>
      )}
    </nav>
  );
}

function TableKeys() {
  const text = usePlayText();
  const calls = useCallNames();
  const rows: KeyRow[] = [
    [["←", "→"], text.helpSelect],
    [["Enter"], text.helpDiscard],
    [[DRAWN_KEY], text.helpDrawn],
    [[CALL_KEYS.chi, CALL_KEYS.pon, CALL_KEYS.kan], calls.chi, calls.pon, calls.kan],
    [[CALL_KEYS.kita], calls.kita],
    [["1", "2", "3"], text.helpWay],
    [[CALL_KEYS.riichi, CALL_KEYS.abort], calls.riichi, calls.abort],
    [[CALL_KEYS.ron], calls.ron, calls.tsumo],
    [[CALL_KEYS.pass], calls.pass, text.cancel],
    [Object.values(TOGGLE_KEYS), text.autoWin, text.noCalls, text.autoDiscard],
  ];
  return <KeyList rows={rows} />;
}
