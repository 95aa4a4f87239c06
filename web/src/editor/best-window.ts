/** A vertical extent, in pixels. */
export interface Stretch {
  top: number;
  bottom: number;
}

/** The extent, at most `height` high, that holds `anchor` and the lines of most worth. */
export function bestWindow(anchor: Stretch, lines: (Stretch & { worth: number })[], height: number): Stretch {
  let best = { top: anchor.top, bottom: anchor.bottom, worth: 0 };
  // Definitions come before their uses, so of two equal windows the higher one wins.
  for (const { top } of [...lines, anchor].toSorted((a, b) => a.top - b.top)) {
    if (top > anchor.top || anchor.bottom > top + height) continue;
    const inside = lines.filter((line) => top <= line.top && line.bottom <= top + height);
    const worth = inside.reduce((sum, line) => sum + line.worth, 0);
    const bottom = Math.max(anchor.bottom, ...inside.map((line) => line.bottom));
    if (worth > best.worth) best = { top, bottom, worth };
  }
  return { top: best.top, bottom: best.bottom };
}
