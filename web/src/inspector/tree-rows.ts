// Lays a derivation's steps out as the rows of a tree.

interface Nested {
  id: string;
  depth: number;
  /** How many steps it stands for, if it is only a summary of them. */
  hidden: number;
}

export interface Row<Step> {
  step: Step;
  /** The position of its parent's row. */
  parent?: number;
  /** Its place among its parent's reasons, counting from 1, and how many those are. */
  place: number;
  siblings: number;
  /** Undefined if there is nothing under it. */
  open?: boolean;
  /** A lone reason stands right under its step, or a long chain would run off the side. */
  indent: number;
}

/** `steps` are in preorder. Those under a step that is not open get no row. */
export function rowsOf<Step extends Nested>(steps: Step[], isOpen: (step: Step) => boolean): Row<Step>[] {
  const rows: Row<Step>[] = [];
  /** The latest row at each depth. */
  const above: number[] = [];
  const counts = new Map<number | undefined, number>();
  let closedAt = Number.POSITIVE_INFINITY;
  for (const [index, step] of steps.entries()) {
    if (step.depth > closedAt) continue;
    const hasReasons = (steps[index + 1]?.depth ?? 0) > step.depth;
    // A summary is folded, but the end of its chain stays in view under it.
    const open = step.hidden > 0 ? false : hasReasons ? isOpen(step) : undefined;
    closedAt = open || step.hidden > 0 ? Number.POSITIVE_INFINITY : step.depth;
    const parent = above[step.depth - 1];
    const place = (counts.get(parent) ?? 0) + 1;
    counts.set(parent, place);
    above[step.depth] = rows.push({ step, parent, place, siblings: 0, open, indent: 0 }) - 1;
  }
  for (const row of rows) {
    row.siblings = counts.get(row.parent) ?? 1;
    const parent = row.parent === undefined ? undefined : rows[row.parent];
    if (parent) row.indent = parent.indent + Number(row.siblings > 1);
  }
  return rows;
}
