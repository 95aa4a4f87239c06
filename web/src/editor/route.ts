// The way of an arrow from one piece of code to another. It keeps to the space between the lines, and to
// lanes beside them, so that it crosses no text.

import { type Arrow, arrowThrough, type Point } from "./arrow-shape";
import type { Hop } from "./hops";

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

/** The corners of an arrow. */
type Way = Point[];

type Placed = Hop<Box>;

/** The distance from a lane to the text that it passes. */
const CLEARANCE = 10;
/** How far apart the arrows of the two types keep, and one that arrives from one that leaves. */
const APART = 4;
/** The detour that is worth making, for each unit of length that an arrow would otherwise run along another. */
const CROWDING = 8;
/** More than these on one screen could not be followed, and would be slow to lay out. */
const MOST_ARROWS = 128;

const middle = ({ left, right }: Box) => (left + right) / 2;
const inOneRow = ({ from, to }: Placed) => Math.abs(from.top - to.top) < (to.bottom - to.top) / 2;

/** Over the row, under it, or close over it. */
function waysAlongRow({ from, to }: Placed, { leading }: Surroundings): Way[] {
  const direction = Math.sign(middle(to) - middle(from));
  const [startX, endX] = [middle(from) + direction * APART, middle(to) - direction * APART];
  const way = (edge: number, y: number): Way => [
    [startX, edge],
    [startX, y],
    [endX, y],
    [endX, edge],
  ];
  return [
    way(to.top, to.top - leading * 0.7),
    way(to.bottom, to.bottom + leading * 0.7),
    way(to.top + 3, to.top - leading * 0.2),
  ];
}

/** Past the rows between, in the margin or after their ends. */
function waysAcrossRows({ from, to, tone }: Placed, around: Surroundings): Way[] {
  const { leading, margin, frame } = around;
  const down = from.top < to.top;
  const away = (down ? 1 : -1) * leading;
  const [startY, endY] = down ? [from.bottom, to.top] : [from.top, to.bottom];
  const [leaveY, arriveY] = [startY + away * 0.4, endY - away * 0.7];
  const endX = middle(to) + (tone === "has" ? 0 : 2 * APART);
  const arrival: Way = [
    [endX, arriveY],
    [endX, endY],
  ];
  const departure = (toward: number, y: number): Way => {
    const x = middle(from) + Math.max(-APART, Math.min(toward - middle(from), APART));
    return [
      [x, startY],
      [x, y],
    ];
  };
  if (Math.abs(endY - startY) < 2 * leading) return [[...departure(endX, arriveY), ...arrival]];

  const clear = around.endOfRows(Math.min(leaveY, arriveY), Math.max(leaveY, arriveY)) + CLEARANCE;
  const after = Math.max(clear, Math.min(middle(from), endX));
  const lanes = [margin, margin - APART, after, after + 2 * APART].filter((x) => x < frame.right);
  const clamped = (y: number) => Math.max(frame.top, Math.min(y, frame.bottom));
  return lanes.map((x) => [
    ...(clamped(startY) === startY ? departure(x, leaveY) : []),
    [x, clamped(leaveY)],
    [x, clamped(arriveY)],
    ...(clamped(endY) === endY ? arrival : []),
  ]);
}

/** The box of each straight stretch, all of which are level or upright. */
function stretchesOf(way: Way): Box[] {
  return way.slice(1).map(([x, y], at) => {
    const [lastX, lastY] = way[at] ?? [x, y];
    return {
      left: Math.min(x, lastX),
      right: Math.max(x, lastX),
      top: Math.min(y, lastY),
      bottom: Math.max(y, lastY),
    };
  });
}

/** How far two stretches run side by side, too close to be told apart. */
function alongside(a: Box, b: Box): number {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return Math.min(across, down) > 1 - APART ? Math.max(across, down, 0) : 0;
}

/** The shortest, or the first of those nearly as short. Running along another arrow counts against it. */
function bestOf(ways: Way[], taken: Box[]): Way {
  const costOf = (stretch: Box) =>
    stretch.right -
    stretch.left +
    stretch.bottom -
    stretch.top +
    CROWDING * sum(taken.map((other) => alongside(stretch, other)));
  const costs = ways.map((way, rank) => sum(stretchesOf(way).map(costOf)) + rank * APART);
  return ways[costs.indexOf(Math.min(...costs))] ?? [];
}

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/** The arrows of which something is in sight. To an end that is not, one points at the edge. */
export function route(hops: Placed[], around: Surroundings): Arrow[] {
  const { top, bottom } = around.frame;
  const seen = hops.filter(
    ({ from, to }) => Math.max(from.bottom, to.bottom) >= top && Math.min(from.top, to.top) <= bottom,
  );
  const arrows = seen.slice(0, MOST_ARROWS).map((hop) => {
    const along = inOneRow(hop);
    const ways = along ? waysAlongRow(hop, around) : waysAcrossRows(hop, around);
    return { along, ways, chosen: (along && ways[0]) || [], classes: hop.classes };
  });
  // Those across rows choose first, around where the rest would like to be. Then the rest give way.
  for (const arrow of arrows.toSorted((a, b) => Number(a.along) - Number(b.along))) {
    const taken = arrows.flatMap((other) => (other === arrow ? [] : stretchesOf(other.chosen)));
    arrow.chosen = bestOf(arrow.ways, taken);
  }
  return arrows.flatMap(({ chosen, classes }) => arrowThrough(chosen, classes));
}
