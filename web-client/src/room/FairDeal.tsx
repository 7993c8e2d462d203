import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "../site/Dialog";
import { Icon } from "../site/Icon";
import { seedMatches } from "./seed";
import { useRoomText } from "./text";

function Digest({ label, hex }: { label: string; hex: string }) {
  return (
    <p class="digest">
      <span>{label}</span>
      <code>{hex}</code>
    </p>
  );
}

/** The start of the seed's hash, which opens to the whole of it. */
export function SeedHash({ hash }: { hash: string }) {
  const text = useRoomText();
  const [open, setOpen] = useState(false);
  return (
    <>
      <button class="seed-hash" title={text.seedHash} onClick={() => setOpen(true)}>
        <Icon name="shield" />
        <span class="unseen">{text.seedHash}</span>
        <span>{hash.slice(0, 8)}</span>
      </button>
      {open && (
        <Dialog title={text.fairDeal} onClose={() => setOpen(false)}>
          <p>{text.seedPromise}</p>
          <Digest label={text.seedHash} hex={hash} />
        </Dialog>
      )}
    </>
  );
}

export function Verdict({ sound, children }: { sound: boolean; children: ComponentChildren }) {
  return (
    <p class={sound ? "verdict" : "verdict error"}>
      <Icon name={sound ? "check" : "close"} />
      {children}
    </p>
  );
}

/** `children` are further verdicts. */
export function SeedCheck(props: { seed: string; hash: string; children?: ComponentChildren }) {
  const { seed, hash, children } = props;
  const text = useRoomText();
  const matches = seedMatches(seed, hash);
  return (
    <div class="seed-check">
      <Verdict sound={matches}>{matches ? text.seedMatches : text.seedDiffers}</Verdict>
      {children}
      <Digest label={text.seed} hex={seed} />
      <Digest label="SHA-256" hex={hash} />
    </div>
  );
}
