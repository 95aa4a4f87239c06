// Writes an arrow through given corners as SVG paths.

export type Point = [x: number, y: number];

/** `shaft` and `head` are the data of SVG paths. */
export interface Arrow {
  classes: string;
  shaft: string;
  head: string;
}

const HEAD = { length: 5.5, halfWidth: 3.75 };
const CORNER = 4;

const distance = (a: Point, b: Point) => Math.hypot(b[0] - a[0], b[1] - a[1]);
const written = (point: Point) => point.map((value) => Number(value.toFixed(1))).join(" ");

function towards(from: Point, to: Point, length: number): Point {
  const share = length / distance(from, to);
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

function rounded(points: Point[]): string {
  const segments = points.map((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${written(point)}`;
    const radius = Math.min(CORNER, distance(before, point) / 2, distance(point, after) / 2);
    const [enter, leave] = [towards(point, before, radius), towards(point, after, radius)];
    return `L${written(enter)}Q${written(point)} ${written(leave)}`;
  });
  return segments.join("");
}

function head(before: Point, tip: Point): string {
  const [x, y] = towards(tip, before, HEAD.length);
  const [dx, dy] = [(y - tip[1]) / HEAD.length, (tip[0] - x) / HEAD.length];
  const wing = (side: number): Point => [x + dx * side, y + dy * side];
  return `M${written(tip)}L${written(wing(HEAD.halfWidth))}L${written(wing(-HEAD.halfWidth))}Z`;
}

/** Nothing, if it would have no length. */
export function arrowThrough(corners: Point[], classes: string): Arrow[] {
  const points = corners.filter((point, at) => at === 0 || distance(point, corners[at - 1] ?? point) > 0.5);
  const [before, tip] = points.slice(-2);
  if (!before || !tip) return [];
  // The shaft stops inside the head, or its square end would blunt the tip.
  const shaft = rounded(points.with(-1, towards(tip, before, Math.min(2, distance(tip, before) / 2))));
  return [{ shaft, head: head(before, tip), classes }];
}
