import { useId, useRef, useState } from "preact/hooks";
import { classes } from "../site/classes";
import { Board, pointAt, STONE } from "./Board";
import { useGomokuText } from "./text";
import { type BoardView, colourOf, isAt, nameOf, type Point, SIZE } from "./view";

/** The point that the player is about to choose, and what with. */
export interface Aim extends Point {
  by: "mouse" | "touch" | "keys";
}

const CENTRE = { x: 7, y: 7 };
const STEPS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface Props {
  view: BoardView;
  aim: Aim | null;
  onAim: (aim: Aim | null) => void;
  canPlace: (point: Point) => boolean;
  onPlace: (point: Point) => void;
}

/** A click places a stone. A finger covers several points, so its first tap only aims. */
export function PlayableBoard({ view, aim, onAim, canPlace, onPlace }: Props) {
  const text = useGomokuText();
  const help = useId();
  const pointer = useRef("mouse");
  const [spoken, setSpoken] = useState("");

  const click = (event: MouseEvent & { currentTarget: Element }) => {
    const point = pointAt(event.currentTarget, event);
    const isAimed = point && aim?.by === "touch" && isAt(point)(aim);
    if (point && (pointer.current === "mouse" || isAimed)) onPlace(point);
    else onAim(point && { ...point, by: "touch" });
  };
  const hover = (event: PointerEvent & { currentTarget: Element }) => {
    if (event.pointerType !== "mouse") return;
    const point = event.type === "pointerleave" ? null : pointAt(event.currentTarget, event);
    if (!point || !aim || !isAt(point)(aim)) onAim(point && { ...point, by: "mouse" });
  };
  const press = (event: KeyboardEvent) => {
    const step = STEPS[event.key];
    const places = event.key === "Enter" || event.key === " ";
    if ((!step && !places) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (places && aim) return void (event.repeat || onPlace(aim));
    const from = aim ?? view.stones.at(-1);
    const within = (line: number) => Math.min(SIZE - 1, Math.max(0, line));
    const to = from ? { x: within(from.x + (step?.x ?? 0)), y: within(from.y + (step?.y ?? 0)) } : CENTRE;
    const stone = view.stones.findIndex(isAt(to));
    setSpoken(`${nameOf(to)} ${stone < 0 ? text.empty : text[colourOf(stone)]}`);
    onAim({ ...to, by: "keys" });
  };

  const isOpen = aim && canPlace(aim);
  return (
    <div
      class={classes("playable-board", { open: !!isOpen })}
      role="application"
      aria-label={text.board}
      aria-describedby={help}
      tabIndex={0}
      onPointerDown={(event) => (pointer.current = event.pointerType)}
      onPointerMove={hover}
      onPointerLeave={hover}
      onClick={click}
      onKeyDown={press}
    >
      <Board view={view}>
        {aim && aim.by !== "mouse" && !view.end && (
          <path class="aim" d={`M0 ${aim.y}H${SIZE - 1}M${aim.x} 0V${SIZE - 1}`} />
        )}
        {isOpen && (
          <circle
            class="ghost"
            cx={aim.x}
            cy={aim.y}
            r={STONE}
            fill={`url(#${colourOf(view.stones.length)}-stone)`}
          />
        )}
      </Board>
      <span id={help} hidden>
        {text.boardKeys}
      </span>
      <span class="unseen" role="status">
        {spoken}
      </span>
    </div>
  );
}
