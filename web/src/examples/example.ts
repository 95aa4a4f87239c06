import type { View } from "../view";

/** A lesson or a gallery entry, as the page gets it. */
export interface Example {
  /** Such as `lesson/narrowing`. It is the short link, too. */
  id: string;
  title: string;
  /** Paragraphs. */
  notes: string[];
  /** One thing to try. */
  task?: string;
  text: string;
  view: View;
}
