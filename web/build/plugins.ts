// The project's own steps in Vite's build.

import { readFileSync } from "node:fs";
import { Marked } from "marked";
import type { Plugin } from "vite";
import { parseExample } from "./example-file.ts";
import { parseExercise } from "./exercise-file.ts";
import { parseOutline } from "./markdown.ts";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

/** `import … from "file.md?example"` gives an `Example`, without what only tests need. `?outline` gives chapters. */
export const examples: Plugin = {
  name: "whytype:examples",
  transform(markdown, id) {
    const [, path, form] = /^(.*\.md)\?(example|outline)$/.exec(id) ?? [];
    if (!path) return undefined;
    const parse = /exercises\/[^/]+$/.test(path) ? parseExercise : parseExample;
    const value = form === "outline" ? parseOutline(markdown) : parse(path, markdown).example;
    return { code: `export default ${JSON.stringify(value)};`, map: null };
  },
};

/** Renders docs/language.md into the page, so that no Markdown parser is shipped. */
export const reference: Plugin = {
  name: "whytype:reference",
  transformIndexHtml(html) {
    const markdown = new Marked({
      walkTokens(token) {
        if (token.type === "heading") token.depth++;
      },
      renderer: {
        // The dialog has a title of its own.
        heading: ({ depth }) => (depth === 2 ? "" : false),
        // The other pages of docs/ are not part of the site.
        link({ href, tokens }) {
          const text = this.parser.parseInline(tokens);
          return href.startsWith("https:")
            ? `<a href="${encodeURI(href)}" target="_blank">${text}</a>`
            : text;
        },
      },
    });
    return html.replace("<!-- docs/language.md -->", () =>
      markdown.parse(read("../../docs/language.md"), { async: false }),
    );
  },
};

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page and not a header, so that it holds on any static host. The development server cannot obey it. */
export const contentSecurityPolicy: Plugin = {
  name: "whytype:content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<!-- policy -->", `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`),
};
