// The lit program as an SVG picture for slides. It holds only shapes and text, with no style sheet, so
// that other programs can show it.

import type { EditorView } from "@codemirror/view";
import type { Span } from "../generated/api";
import { type Layer, type Lighting, tintClass } from "../spans";
import { svgElement } from "./elements";
import { lightingField } from "./highlights";
import { hopsOf } from "./hops";
import { litMarks } from "./lit-marks";
import { layOut, printable, type Run, widthOf } from "./picture-grid";
import { type Look, looksIn } from "./picture-looks";
import { type Box, route, type Surroundings } from "./route";

const FONT_SIZE = 16;
const COLUMN = FONT_SIZE * 0.6;
const ROW = 31;
/** The height of the light behind a row's text, and of that text's baseline within it. */
const BAND = 21;
const BASELINE = 15;
const MARGIN = 24;
const MARKER = 8;
const DASHES = "4 2.5";

const round = (value: number) => Number(value.toFixed(1));

function boxOf({ row, column, width }: Pick<Run, "row" | "column" | "width">): Box {
  const [left, top] = [MARGIN + column * COLUMN, MARGIN + row * ROW];
  return { left: round(left), right: round(left + width * COLUMN), top, bottom: top + BAND };
}

const rectangle = ({ left, right, top, bottom }: Box) => `M${left} ${top}H${right}V${bottom}H${left}Z`;

function lightOf(run: Run, { fill, line }: Look): SVGElement[] {
  if (!run.light) return [];
  const box = boxOf(run);
  const classes = run.light.split(" ");
  const underline = {
    d: `M${box.left} ${box.bottom - 1}H${box.right}`,
    stroke: line,
    "stroke-width": classes.includes("source") ? 2 : 1,
    "stroke-dasharray": classes.includes("expected") ? DASHES : "none",
  };
  return [svgElement("path", { d: rectangle(box), fill }), svgElement("path", underline)];
}

function textOf(run: Run, { ink, bold, italic, line, shape }: Look): SVGElement[] {
  const words = run.text.trim();
  if (!words) return [];
  const column = run.column + run.text.length - run.text.trimStart().length;
  const { left, right, top } = boxOf({ row: run.row, column, width: widthOf(words) });
  // Its length is given, so that it keeps to the grid in whichever font is at hand.
  const place = { x: left, y: top + BASELINE, textLength: round(right - left) };
  const face = { ...(bold && { "font-weight": "bold" }), ...(italic && { "font-style": "italic" }) };
  const text = svgElement("text", { ...place, fill: ink, ...face }, words);
  if (shape.length === 0) return [text];
  const corners = shape.map((share, at) => round((at % 2 ? top : right) + (share / 100 - 0.5) * MARKER));
  return [text, svgElement("polygon", { points: corners.join(" "), fill: line })];
}

/** A row that gives a layer's type, in the tints of its code. */
function caption({ label, tone, tinted, type = [] }: Layer, row: number): Run[] {
  const pieces = type.map(({ text, tint }) => {
    const light = tint === null ? "" : `slice source ${tone} ${tinted ? tintClass(tint) : ""}`;
    return { text: printable(text), light, syntax: "" };
  });
  let column = 0;
  return [{ text: `${label}: `, light: "", syntax: "tok-comment" }, ...pieces].map((piece) => {
    const width = widthOf(piece.text);
    column += width;
    return { ...piece, row, column: column - width, width, from: -1, to: -1 };
  });
}

/** A box for each row that a span reaches into. */
function boxesOf([from, to]: Span, runs: Run[]): Box[] {
  const rows = new Map<number, Box>();
  for (const run of runs.filter((run) => run.from < to && from < run.to)) {
    const before = Math.max(from - run.from, rows.has(run.row) ? 0 : run.text.search(/\S|$/));
    const [start, end] = [before, run.light === "gap" ? undefined : to - run.from].map((at) =>
      widthOf(run.text.slice(0, at)),
    );
    const box = boxOf({ row: run.row, column: run.column + (start ?? 0), width: (end ?? 0) - (start ?? 0) });
    rows.set(run.row, { ...box, left: rows.get(run.row)?.left ?? box.left });
  }
  return [...rows.values()];
}

function arrowsOf(lighting: Lighting, runs: Run[], frame: Box, colourOf: (classes: string) => string) {
  const boxes = runs.map(boxOf);
  const around: Surroundings = {
    leading: ROW - BAND,
    margin: MARGIN / 2,
    frame,
    endOfRows: (from, to) =>
      boxes.reduce(
        (end, { top, bottom, right }) => (top < to && from < bottom ? Math.max(end, right) : end),
        0,
      ),
  };
  const placed = hopsOf(lighting).flatMap((hop) => {
    const [[from], [to]] = [boxesOf(hop.from, runs), boxesOf(hop.to, runs)];
    return from && to ? { ...hop, from, to } : [];
  });
  return route(placed, around).map((arrow) => {
    const colour = colourOf(arrow.classes);
    const dashes = arrow.classes.includes("expected") ? DASHES : "none";
    const shaft = {
      d: arrow.shaft,
      fill: "none",
      stroke: colour,
      "stroke-width": 1.5,
      "stroke-dasharray": dashes,
    };
    return svgElement(
      "g",
      { class: "flow" },
      svgElement("path", shaft),
      svgElement("path", { d: arrow.head, fill: colour }),
    );
  });
}

export function pictureOf(view: EditorView): string {
  const { state } = view;
  const lighting = state.field(lightingField) ?? { layers: [] };
  const lookOf = looksIn(view);
  const code = layOut(state, litMarks(state.doc, lighting.layers, [{ from: 0, to: state.doc.length }]));
  const firstCaption = (code.at(-1)?.row ?? 0) + 1.5;
  const captions = lighting.layers
    .filter(({ type }) => type)
    .flatMap((layer, at) => caption(layer, firstCaption + at));
  const runs = [...code, ...captions];

  const extent = (side: keyof Box) =>
    runs.reduce((most, run) => Math.max(most, boxOf(run)[side]), MARGIN) + MARGIN;
  const frame = { left: 0, top: 0, right: Math.ceil(extent("right")), bottom: Math.ceil(extent("bottom")) };
  const outline = { fill: "none", stroke: lookOf("slice").ink, "stroke-width": 1.25 };
  const picture = svgElement(
    "svg",
    {
      width: frame.right,
      height: frame.bottom,
      viewBox: `0 0 ${frame.right} ${frame.bottom}`,
      "font-family": "Menlo, Consolas, 'DejaVu Sans Mono', monospace",
      "font-size": FONT_SIZE,
    },
    svgElement("path", { d: rectangle(frame), fill: lookOf("cm-gutters").fill }),
  );
  picture.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  const shapes = [
    ...runs.flatMap((run) => lightOf(run, lookOf(run.light))),
    ...(lighting.focus ? boxesOf(lighting.focus, code) : []).map((box) =>
      svgElement("path", { d: rectangle(box), ...outline }),
    ),
    ...arrowsOf(lighting, code, frame, (classes) => lookOf(`slice ${classes}`).line),
    ...runs.flatMap((run) => textOf(run, lookOf(run.light, run.syntax))),
  ];
  for (const shape of shapes) picture.append("\n", shape);
  return `${new XMLSerializer().serializeToString(picture)}\n`;
}
