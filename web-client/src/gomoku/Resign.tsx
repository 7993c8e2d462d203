import { useEffect, useState } from "preact/hooks";
import type { Session } from "../room/session";
import { Dialog } from "../site/Dialog";
import { useStore } from "../site/store";
import { useSiteText } from "../site/text";
import { useGomokuText } from "./text";
import type { Gomoku } from "./view";

/** Resigning is an answer to a prompt, so out of turn it waits for the next one. */
export function Resign({ session }: { session: Session<Gomoku> }) {
  const text = useGomokuText();
  const { cancel } = useSiteText();
  const { prompt } = useStore(session.state);
  const [stage, setStage] = useState<"playing" | "asking" | "resigning">("playing");
  useEffect(() => {
    if (stage === "resigning" && prompt) session.answer(prompt.id, { type: "resign" });
  }, [stage, prompt, session]);
  const playOn = () => setStage("playing");
  return (
    <>
      {stage === "resigning" && <p role="status">{text.resigning}</p>}
      <button class="button quiet" onClick={stage === "resigning" ? playOn : () => setStage("asking")}>
        {stage === "resigning" ? cancel : text.resign}
      </button>
      {stage === "asking" && (
        <Dialog title={text.resignThisGame} onClose={playOn}>
          <div class="buttons">
            <button class="button" onClick={playOn}>
              {cancel}
            </button>
            <button class="button primary" onClick={() => setStage("resigning")}>
              {text.resign}
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
