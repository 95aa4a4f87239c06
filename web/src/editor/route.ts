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

export interface Hop {
  from: Span;
  to: Span;
  tone: Tone;
  classes: string;
}

/** The data of two SVG paths. */
export interface Arrow {
  shaft: string;
  head: string;
}

const HEAD = { length: 5.5, halfWidth: 3.75 };
const CORNER = 4;
/** The distance from a lane to the text that it passes. */
const CLEARANCE = 10;
/** How far apart the arrows of the two types keep, and one that arrives from one that leaves. */
const APART = 3;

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
  const margin = around.margin + shift / 2;
  const clear = around.endOfRows(Math.min(startY, endY), Math.max(startY, endY)) + CLEARANCE + shift;
  const after = Math.max(clear, Math.min(startX, endX));
  const detour = (x: number) => Math.abs(x - startX) + Math.abs(x - endX);
  return after < around.frame.right && detour(after) < detour(margin) ? after : margin;
}

function corners(from: Box, to: Box, shift: number, around: Surroundings): Point[] {
  const { leading, frame } = around;
  const endX = middle(to) + shift;
  const height = Math.min(from.bottom - from.top, to.bottom - to.top);
  if (Math.abs(from.top - to.top) < height / 2) {
    const startX = middle(from) + Math.sign(endX - middle(from)) * 2 * APART;
    const y = to.top - leading * 0.7;
    return [
      [startX, from.top],
      [startX, y],
      [endX, y],
      [endX, to.top],
    ];
  }
  const down = from.top < to.top;
  const away = (down ? 1 : -1) * leading;
  const start: Point = [middle(from) + shift, down ? from.bottom : from.top];
  const end: Point = [endX, down ? to.top : to.bottom];
  const leave: Point = [start[0], start[1] + away * 0.4];
  const arrive: Point = [end[0], end[1] - away * 0.7];
  if (Math.abs(end[1] - start[1]) < height) return [start, [start[0], arrive[1]], arrive, end];

  const x = lane(leave, arrive, shift, around);
  const seen = ([, y]: Point) => frame.top <= y && y <= frame.bottom;
  const atEdge = ([, y]: Point): Point => [x, Math.max(frame.top, Math.min(y, frame.bottom))];
  return [
    ...(seen(start) ? [start, leave, [x, leave[1]] satisfies Point] : [atEdge(start)]),
    ...(seen(end) ? [[x, arrive[1]] satisfies Point, arrive, end] : [atEdge(end)]),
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

/** The arrow, unless all of it is out of sight. To an end that is out of sight, it points at the edge. */
export function route(from: Box, to: Box, tone: Tone, around: Surroundings): Arrow | undefined {
  const { top, bottom } = around.frame;
  if (Math.max(from.bottom, to.bottom) < top || Math.min(from.top, to.top) > bottom) return undefined;
  const all = corners(from, to, tone === "has" ? 0 : 2 * APART, around);
  const points = all.filter((point, at) => at === 0 || distance(point, all[at - 1] ?? point) > 0.5);
  const [before, tip] = points.slice(-2);
  if (!before || !tip) return undefined;
  // The shaft stops inside the head, or its square end would blunt the tip.
  const shaft = rounded(points.with(-1, towards(tip, before, Math.min(2, distance(tip, before) / 2))));
  return { shaft, head: head(before, tip) };
}
