// A line between two panels, which is moved by dragging or by the arrow keys.

import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Share } from "../state/layout";

const KEY_STEP = 2;
/** A finger that moves less than this many pixels has tapped. */
const SLOP = 5;

/** For each edge, the keys that make the panel there larger and smaller. */
const KEYS = {
  left: ["ArrowRight", "ArrowLeft"],
  right: ["ArrowLeft", "ArrowRight"],
  bottom: ["ArrowUp", "ArrowDown"],
} as const;

interface Props {
  id: string;
  label: string;
  share: Share;
  /** The edge of the divider's parent at which the panel lies. */
  from: keyof typeof KEYS;
  /** Whether a tap, like Enter, goes between the usual size and the largest. */
  tappable?: boolean;
}

export function Divider({ id, label, share, from, tappable }: Props): VNode {
  const drag = useRef<{ start: number; percent: number; moved: boolean }>(null);
  const along = ({ clientX, clientY }: PointerEvent) =>
    ({ left: clientX, right: -clientX, bottom: -clientY })[from];
  const toggled = () => (Math.round(share.percent) === share.usual ? share.most : share.usual);

  const onKeyDown = (event: KeyboardEvent) => {
    const [larger, smaller] = KEYS[from];
    const sizes: Record<string, number> = {
      [larger]: share.percent + KEY_STEP,
      [smaller]: share.percent - KEY_STEP,
      Home: share.least,
      End: share.most,
      Enter: toggled(),
    };
    const size = sizes[event.key];
    if (size === undefined) return;
    event.preventDefault();
    share.percent = size;
  };

  return (
    <hr
      id={id}
      class={`divider ${from}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={from === "bottom" ? "horizontal" : "vertical"}
      aria-valuemin={share.least}
      aria-valuemax={share.most}
      aria-valuenow={Math.round(share.percent)}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        // Otherwise the drag would select text.
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { start: along(event), percent: share.percent, moved: false };
      }}
      onPointerMove={(event) => {
        const parent = event.currentTarget.parentElement;
        if (!drag.current || !parent) return;
        const distance = along(event) - drag.current.start;
        const length = from === "bottom" ? parent.clientHeight : parent.clientWidth;
        drag.current.moved ||= Math.abs(distance) > SLOP;
        if (drag.current.moved) share.percent = drag.current.percent + (100 * distance) / length;
      }}
      onPointerUp={() => {
        if (tappable && drag.current?.moved === false) share.percent = toggled();
      }}
      onLostPointerCapture={() => {
        drag.current = null;
      }}
    />
  );
}
