import { useRef } from "preact/hooks";
import { useSiteText } from "./text";
import { useExpiring } from "./timing";

export function CopyLink({ label, url }: { label: string; url: string }) {
  const text = useSiteText();
  const box = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useExpiring<"copied" | "selected">(4_000);
  const copy = async () => {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(url);
      setOutcome("copied");
    } catch {
      // A plain-http origin has no clipboard API, but the old command still works there.
      setOutcome(document.execCommand("copy") ? "copied" : "selected");
    }
  };
  return (
    <div class="field">
      <span>{label}</span>
      <div class="copy-link">
        <input
          ref={box}
          type="text"
          readOnly
          value={url}
          aria-label={label}
          onClick={() => box.current?.select()}
        />
        <button class="button" aria-live="polite" onClick={() => void copy()}>
          {outcome === "copied" ? text.copied : text.copy}
        </button>
      </div>
      {outcome === "selected" && <span role="status">{text.copyByHand}</span>}
    </div>
  );
}
