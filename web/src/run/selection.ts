// Which cast is selected and what is asked about it, and how `View.cast` writes that down.

import type { CastSide } from "../generated/run";
import { toggled } from "../view";

/** Without a side, both are asked about. Without `parts`, the whole type is. */
export interface CastAsk {
  side?: CastSide;
  parts?: string[];
}

export interface CastSelection extends CastAsk {
  /**
   * A cast's number, and after a dot which of its occurrences in the result, if it has several. Or `failed`
   * for the first failure, or the name of a search for a witness.
   */
  subject: string;
}

export const FIRST_FAILURE = "failed";

const NOTATION = /^(failed|(?:\d{1,9}|witness)(?:\.\d{1,9})?)(?::(from|to)(?::([\w.,]+))?)?$/;

export function readSelection(written: string | undefined): CastSelection | undefined {
  const [, subject, side, parts] = NOTATION.exec(written ?? "") ?? [];
  if (!subject) return undefined;
  return {
    subject,
    side: side as CastSide | undefined,
    parts: parts?.split(",").map((path) => (path === "root" ? "" : path)),
  };
}

export function writeSelection({ subject, side, parts }: CastSelection): string {
  const paths = side && parts?.map((path) => path || "root").join(",");
  return [subject, side, paths].filter(Boolean).join(":");
}

export function castSubject(id: number, nth?: number): string {
  return nth === undefined ? String(id) : `${id}.${nth}`;
}

/** Undefined unless the subject is a cast's number. */
export function castOf(subject: string): { id: number; nth?: number } | undefined {
  const [id, nth] = subject.split(".").map(Number);
  return id === undefined || Number.isNaN(id) ? undefined : { id, nth };
}

/** A search for a witness to the whole program or, given its position, to one of its problems. */
export interface Target {
  diagnostic?: number;
}

export function witnessSubject({ diagnostic }: Target): string {
  return diagnostic === undefined ? "witness" : `witness.${diagnostic}`;
}

export function targetOf(subject: string): Target | undefined {
  const [name, diagnostic] = subject.split(".");
  return name === "witness" ? { diagnostic: diagnostic ? Number(diagnostic) : undefined } : undefined;
}

/** The question about a component: alone, or toggled among those already picked on its side. */
export function pickPart(
  current: CastAsk | undefined,
  side: CastSide,
  path: string,
  combine: boolean,
): CastAsk {
  const before = (combine && current?.side === side && current.parts) || [];
  const parts = toggled(before, path);
  return { side, parts: parts.length > 0 ? parts : undefined };
}
