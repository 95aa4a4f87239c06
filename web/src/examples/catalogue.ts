// The files of examples/. The build turns each into an `Example`, and course.md into an outline.

import outline from "../../../examples/course.md?outline";
import welcome from "../../../examples/welcome.md?example";
import type { Chapter, Example } from "./example";

export { welcome };

const all = Object.values(
  import.meta.glob<Example>("../../../examples/*/*.md", {
    query: "?example",
    import: "default",
    eager: true,
  }),
);

export function findExample(id: string | undefined): Example | undefined {
  return all.find((example) => example.id === id);
}

export const chapters: Chapter[] = outline.map(({ title, ids }) => ({
  title,
  examples: ids.flatMap((id) => findExample(id) ?? []),
}));

/** The lessons and the exercises, in the order in which they are taken. */
export const course = chapters.flatMap(({ examples }) => examples);
export const lessons = course.filter(({ exercise }) => !exercise);
export const exercises = course.filter(({ exercise }) => exercise);
/** In the order of the files' names. */
export const gallery = all.filter(({ id }) => id.startsWith("gallery/"));
