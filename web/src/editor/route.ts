// The shape of an arrow from one piece of code to another. It keeps to the space between the lines, and to
// lanes beside them, so that it crosses no text.

import type { Span } from "../generated/api";
import { type Lighting, type Tone, tintClass } from "../spans";

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The text among which arrows run. */
export interface Surroundings {
  /** The height of the space between two rows. */
  leading: number;
  /** The middle of the margin, left of all text. */
  margin: number;
  /** Nothing can be seen outside this. */
  frame: Box;
  /** Where the longest of the rows between two heights ends. */
  endOfRows(top: number, bottom: number): number;
}

type Point = [x: number, y: number];

/** One step of a flow, between two spans of the text or, once it is placed, two boxes. */
export interface Hop<End = Span> {
  from: End;
  to: End;
  tone: Tone;
  classes: string;
}

type Placed = Hop<Box>;

/** `shaft` and `head` are the data of SVG paths. */
export interface Arrow {
  classes: string;
  shaft: string;
  head: string;
}

const HEAD = { length: 5.5, halfWidth: 3.75 };
const CORNER = 4;
/** The distance from a lane to the text that it passes. */
const CLEARANCE = 10;
/** How far apart the arrows of the two types keep, and one that arrives from one that leaves. */
const APART = 4;

const contains = (outer: Span, inner: Span) => outer[0] <= inner[0] && inner[1] <= outer[1];

/** Each step of each flow, once. A term around the last stop needs no arrow, as it is there already. */
export function hopsOf({ layers }: Lighting): Hop[] {
  const hops = new Map<string, Hop>();
  for (const { tone, tinted, flows = [] } of layers) {
    for (const { stops, tint } of flows) {
      let [from] = stops;
      for (const to of stops) {
        if (!from || contains(to, from)) continue;
        const key = `${tone} ${from} ${to}`;
        const classes = tinted ? `${tone} ${tintClass(hops.has(key) ? null : tint)}` : tone;
        if (!contains(from, to)) hops.set(key, { from, to, tone, classes });
        from = to;
      }
    }
  }
  return [...hops.values()];
}

const middle = ({ left, right }: Box) => (left + right) / 2;

/** Where to pass the rows between two heights: in the margin or after their ends, whichever is shorter. */
function lane([startX, startY]: Point, [endX, endY]: Point, shift: number, around: Surroundings): number {
  const margin = around.margin + shift * 0.4;
  const clear = around.endOfRows(Math.min(startY, endY), Math.max(startY, endY)) + CLEARANCE + shift;
  const after = Math.max(clear, Math.min(startX, endX));
  const detour = (x: number) => Math.abs(x - startX) + Math.abs(x - endX);
  return after < around.frame.right && detour(after) < detour(margin) ? after : margin;
}

const inOneRow = ({ from, to }: Placed) => Math.abs(from.top - to.top) < (to.bottom - to.top) / 2;
const shiftOf = ({ tone }: Placed) => (tone === "has" ? 0 : 2 * APART);

/** Whether a level stretch would run along one of the arrows that are there already. */
function isTaken(y: number, [startX, endX]: [number, number], others: Point[][]): boolean {
  const [left, right] = [Math.min(startX, endX), Math.max(startX, endX)];
  return others.some((points) =>
    points.some(([x1, y1], at) => {
      const [x2, y2] = points[at + 1] ?? [x1, y1];
      const shared = Math.min(right, Math.max(x1, x2)) - Math.max(left, Math.min(x1, x2));
      return y1 === y2 && Math.abs(y - y1) < HEAD.length && shared > HEAD.length;
    }),
  );
}

/** Over the row, or else under it, or if both are taken then close over it. */
function alongRow(hop: Placed, { leading }: Surroundings, others: Point[][]): Point[] {
  const { from, to } = hop;
  const way = Math.sign(middle(to) - middle(from));
  const ends: [number, number] = [middle(from) + way * APART, middle(to) - way * APART];
  const tracks = [
    { edge: to.top, y: to.top - leading * 0.7 },
    { edge: to.bottom, y: to.bottom + leading * 0.7 },
  ];
  const { edge, y } = tracks.find(({ y }) => !isTaken(y, ends, others)) ?? {
    edge: to.top + 2,
    y: to.top - leading * 0.3,
  };
  return [
    [ends[0], edge],
    [ends[0], y],
    [ends[1], y],
    [ends[1], edge],
  ];
}

function acrossRows(hop: Placed, around: Surroundings): Point[] {
  const { from, to } = hop;
  const { leading, frame } = around;
  const shift = shiftOf(hop);
  const down = from.top < to.top;
  const away = (down ? 1 : -1) * leading;
  const [startY, endY] = down ? [from.bottom, to.top] : [from.top, to.bottom];
  const [leaveY, arriveY] = [startY + away * 0.4, endY - away * 0.7];
  const endX = middle(to) + shift;
  const arrival: Point[] = [
    [endX, arriveY],
    [endX, endY],
  ];
  const departure = (toward: number, y: number): Point[] => {
    const x = middle(from) + Math.max(-APART, Math.min(toward - middle(from), APART));
    return [
      [x, startY],
      [x, y],
    ];
  };
  if (Math.abs(endY - startY) < 2 * leading) return [...departure(endX, arriveY), ...arrival];

  const x = lane([middle(from), leaveY], [endX, arriveY], shift, around);
  const clamped = (y: number) => Math.max(frame.top, Math.min(y, frame.bottom));
  const seen = (y: number) => clamped(y) === y;
  return [
    ...(seen(startY) ? departure(x, leaveY) : []),
    [x, clamped(leaveY)],
    [x, clamped(arriveY)],
    ...(seen(endY) ? arrival : []),
  ];
}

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

function arrowThrough(corners: Point[], classes: string): Arrow[] {
  const points = corners.filter((point, at) => at === 0 || distance(point, corners[at - 1] ?? point) > 0.5);
  const [before, tip] = points.slice(-2);
  if (!before || !tip) return [];
  // The shaft stops inside the head, or its square end would blunt the tip.
  const shaft = rounded(points.with(-1, towards(tip, before, Math.min(2, distance(tip, before) / 2))));
  return [{ shaft, head: head(before, tip), classes }];
}

/** The arrows of which something is in sight. To an end that is not, one points at the edge. */
export function route(hops: Placed[], around: Surroundings): Arrow[] {
  const { top, bottom } = around.frame;
  const seen = hops.filter(
    ({ from, to }) => Math.max(from.bottom, to.bottom) >= top && Math.min(from.top, to.top) <= bottom,
  );
  const taken: Point[][] = [];
  // Those within a row have a choice of side, so they come last.
  return [...seen.filter((hop) => !inOneRow(hop)), ...seen.filter(inOneRow)].flatMap((hop) => {
    const corners = inOneRow(hop) ? alongRow(hop, around, taken) : acrossRows(hop, around);
    taken.push(corners);
    return arrowThrough(corners, hop.classes);
  });
}
