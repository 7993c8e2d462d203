import { DEFAULT_OPTIONS, newRoom, type Options } from "../home/options";
import { useNaming } from "../learn/visitor";
import { api } from "../site/api";
import { ErrorLine } from "../site/fields";
import { useSubmission } from "../site/requests";
import { navigate, roomPath } from "../site/router";
import { changeSettings } from "../site/settings";
import { useLessonText } from "./text";

const EASIEST = "yomi-beginner";
const FIRST_TABLE: Options = {
  ...DEFAULT_OPTIONS,
  stakes: "practice",
  clock: "off",
  opponents: [EASIEST, EASIEST, EASIEST],
};

export function FirstGame() {
  const text = useLessonText();
  const { field, ensureAccount } = useNaming();
  const { busy, error, submit } = useSubmission();
  const start = async () => {
    await ensureAccount();
    const room = await api.createRoom(newRoom(FIRST_TABLE, "ai", await api.players()));
    changeSettings({ tileNumbers: true });
    navigate(roomPath(room.id));
  };
  return (
    <form
      class="card lesson"
      onSubmit={(event) => {
        event.preventDefault();
        submit(start);
      }}
    >
      <h1>{text.ready}</h1>
      <p>{text.practiceIs}</p>
      <ul>
        {text.remember.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {field}
      <ErrorLine error={error} />
      <button class="button primary" disabled={busy}>
        {text.start}
      </button>
    </form>
  );
}
