// While the user types, the eye is on the code. So a new light is painted first, and the panels a frame later.

import { untracked } from "@preact/signals";
import { options } from "preact";
import type { Playground } from "./playground";

export function drawCodeFirst(playground: Playground) {
  options.debounceRendering = (render) => {
    if (untracked(() => playground.typing && playground.current))
      requestAnimationFrame(() => setTimeout(render));
    else queueMicrotask(render);
  };
}
