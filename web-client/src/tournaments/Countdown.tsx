import { useMemo } from "preact/hooks";
import { useNow } from "../site/timing";

interface Props {
  /** Whatever said how long is left. The count starts again when this is a new object. */
  source: object;
  leftMs: number;
  stopped: boolean;
  /** From `12:05` to words. */
  running: (time: string) => string;
  over: string;
}

export function Countdown({ source, leftMs, stopped, running, over }: Props) {
  const heard = useMemo(() => ({ source, at: performance.now() }), [source]);
  const now = useNow();
  const seconds = Math.ceil((leftMs - (stopped ? 0 : now - heard.at)) / 1_000);
  const [hours, minutes] = [Math.floor(seconds / 3_600), Math.floor(seconds / 60) % 60];
  const parts = [...(hours > 0 ? [hours] : []), minutes, seconds % 60];
  const time = parts.map((part, index) => String(part).padStart(index > 0 ? 2 : 1, "0")).join(":");
  return (
    <span class="badge round-clock" role="timer">
      {seconds > 0 ? running(time) : over}
    </span>
  );
}
