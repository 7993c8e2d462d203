import type { ComponentChildren } from "preact";
import "./board.css";
import { type BoardView, colourOf, columnName, nameOf, type Point, SIZE } from "./view";

const LINES = Array.from({ length: SIZE }, (_, line) => line);
const GRID = LINES.map((line) => `M0 ${line}H${SIZE - 1}M${line} 0V${SIZE - 1}`).join("");
const STARS = [3, 11].flatMap((x) => [3, 11].map((y) => ({ x, y }))).concat({ x: 7, y: 7 });
/** In cells. The left and the bottom have room for the coordinates. */
const FRAME = { left: -1.15, top: -0.65, size: SIZE + 0.8 };
export const STONE = 0.46;

/** The intersection nearest to a place on the screen, unless that is off the board. */
export function pointAt(board: Element, { clientX, clientY }: MouseEvent): Point | null {
  const box = board.getBoundingClientRect();
  const x = Math.round(FRAME.left + ((clientX - box.left) / box.width) * FRAME.size);
  const y = Math.round(FRAME.top + ((clientY - box.top) / box.height) * FRAME.size);
  return LINES.includes(x) && LINES.includes(y) ? { x: Math.abs(x), y: Math.abs(y) } : null;
}

interface Props {
  view: BoardView;
  numbered?: boolean;
  /** Drawn over the lines and under the stones. A cell is one unit. */
  children?: ComponentChildren;
}

export function Board({ view: { stones, end }, numbered, children }: Props) {
  const last = stones.at(-1);
  return (
    <svg class="goban" viewBox={`${FRAME.left} ${FRAME.top} ${FRAME.size} ${FRAME.size}`} aria-hidden="true">
      <defs>
        {["black", "white"].map((colour) => (
          <radialGradient key={colour} id={`${colour}-stone`} cx="0.36" cy="0.3" r="0.75">
            <stop class="shine" />
            <stop class="shade" offset="1" />
          </radialGradient>
        ))}
      </defs>
      <path class="grid" d={GRID} />
      {STARS.map(({ x, y }) => (
        <circle key={`${x} ${y}`} class="star" cx={x} cy={y} r={0.09} />
      ))}
      {LINES.map((line) => (
        <g key={line} class="coordinates">
          <Label x={line} y={SIZE - 0.22} text={columnName(line)} />
          <Label x={-0.8} y={line} text={SIZE - line} />
        </g>
      ))}
      {children}
      {stones.map((stone, number) => (
        <g key={number} class={`stone ${colourOf(number)}`} data-point={nameOf(stone)}>
          <circle class="shadow" cx={stone.x + 0.04} cy={stone.y + 0.06} r={STONE} />
          <circle cx={stone.x} cy={stone.y} r={STONE} fill={`url(#${colourOf(number)}-stone)`} />
          {numbered && <Label {...stone} text={number + 1} />}
        </g>
      ))}
      {last && !numbered && <circle class="last" cx={last.x} cy={last.y} r={0.13} />}
      {end?.row.map(([x, y]) => (
        <circle key={`${x} ${y}`} class="winning" cx={x} cy={y} r={STONE} />
      ))}
    </svg>
  );
}

/** Set large and scaled down, since a browser may have a least size for fonts. */
export function Label({ x, y, text }: Point & { text: string | number }) {
  return <text transform={`translate(${x} ${y}) scale(0.02)`}>{text}</text>;
}
