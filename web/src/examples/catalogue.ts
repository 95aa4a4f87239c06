// The files of examples/, in the order of their names. The build turns each into an `Example`.

import welcome from "../../../examples/welcome.md?example";
import type { Example } from "./example";

export { welcome };

export const lessons = Object.values(
  import.meta.glob<Example>("../../../examples/lessons/*.md", {
    query: "?example",
    import: "default",
    eager: true,
  }),
);

export const gallery = Object.values(
  import.meta.glob<Example>("../../../examples/gallery/*.md", {
    query: "?example",
    import: "default",
    eager: true,
  }),
);

export function findExample(id: string | undefined): Example | undefined {
  return [...lessons, ...gallery].find((example) => example.id === id);
}
