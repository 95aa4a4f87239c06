// A derivation as a tree of steps. Picking one narrows the light to it and to the steps under it.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { PackedSlice, PackedStep } from "../../wasm/whytype";
import { classes, resting } from "../panels/controls";
import { Prose } from "../panels/prose";
import type { Lighting, Tone } from "../spans";
import { useStore } from "../state/store";
import { type StepChoice, type TreeId, toggled } from "../view";
import { plain } from "../words";
import { Rule } from "./rule";
import { type Row, rowsOf } from "./tree-rows";
import { TypeView } from "./type-view";

const MAX_INDENT = 6;

export interface DerivationProps {
  tree: TreeId;
  tone: Tone;
  title: string;
  slice: PackedSlice;
  /** What picking a step would light. */
  lightingFor(step: StepChoice): Promise<Lighting | undefined>;
}

export function Derivation(props: DerivationProps): VNode {
  const { tree, tone, title, slice, lightingFor } = props;
  const { playground, lights, layout } = useStore();
  const element = useRef<HTMLDivElement>(null);
  /** The row that Tab comes to. */
  const active = useSignal(0);
  const closed = useSignal<string[]>([]);
  const rootOpen = layout.derivationOpen[tone];
  const hasRules = slice.steps.some(({ rules }) => rules.length > 0);
  const rows = rowsOf(slice.steps, ({ id, depth }) =>
    depth === 0 ? (rootOpen.value ?? hasRules) || slice.picked !== null : !closed.value.includes(id),
  );

  const pick = (step: StepChoice | undefined) => {
    playground.update({ step });
    playground.revealing.value = step !== undefined;
  };
  const toggle = ({ step: { id, depth, hidden }, open }: Row<PackedStep>) => {
    const { expanded } = playground.view;
    if (hidden > 0)
      playground.update({ expanded: { ...expanded, [tree]: [...(expanded?.[tree] ?? []), id] } });
    else if (depth > 0) closed.value = toggled(closed.value, id);
    else {
      rootOpen.value = !open;
      if (slice.picked) pick(undefined);
    }
  };
  /** The first step is the whole slice, so there is nothing to narrow to. */
  const onlyUnfolds = ({ step, open }: Row<PackedStep>) =>
    step.hidden > 0 || (step.depth === 0 && open !== undefined);
  const activate = (row: Row<PackedStep>) => {
    if (onlyUnfolds(row)) toggle(row);
    else pick(row.step.id === slice.picked?.id ? undefined : { tree, id: row.step.id });
  };
  const goTo = (index: number | undefined) => {
    const item = index === undefined ? undefined : element.current?.children[index];
    if (item instanceof HTMLElement) item.focus();
  };
  const onKeyDown = (event: KeyboardEvent, row: Row<PackedStep>, index: number) => {
    const action = {
      ArrowDown: () => goTo(index + 1),
      ArrowUp: () => goTo(index - 1),
      ArrowRight: () => (row.open === false ? toggle(row) : row.open && goTo(index + 1)),
      ArrowLeft: () => (row.open ? toggle(row) : goTo(row.parent)),
      Home: () => goTo(0),
      End: () => goTo(rows.length - 1),
      Enter: () => activate(row),
      " ": () => activate(row),
    }[event.key];
    if (!action || event.target !== event.currentTarget) return;
    event.preventDefault();
    action();
  };

  const item = (row: Row<PackedStep>, index: number) => {
    const { step, open, place, siblings, indent } = row;
    const picked = step.id === slice.picked?.id;
    const choice = { tree, id: step.id };
    // The summary above says what a folded first step does.
    const folded = step.depth === 0 && open === false;
    const { onFocus, onBlur, ...hover } = resting(
      () => picked || onlyUnfolds(row) || lights.preview(`${tree} ${step.id}`, () => lightingFor(choice)),
      () => lights.endPreview(),
    );
    return (
      // Keyed by position, so that the keyboard focus stays when a summary gives way to its steps.
      <div
        key={index}
        role="treeitem"
        class={classes("step", step.depth > 0 && siblings === 1 && "lone")}
        style={{ "--indent": Math.min(indent, MAX_INDENT) }}
        tabIndex={index === Math.min(active.value, rows.length - 1) ? 0 : -1}
        aria-level={step.depth + 1}
        aria-posinset={place}
        aria-setsize={siblings}
        aria-expanded={open}
        aria-selected={picked}
        onKeyDown={(event) => onKeyDown(event, row, index)}
        onClick={({ target }) => {
          if (!(target instanceof Element) || target.closest(".type")) return;
          if (target.matches(".twisty") && open !== undefined) toggle(row);
          else activate(row);
        }}
        onFocus={(event) => {
          active.value = index;
          onFocus(event);
        }}
        onBlur={onBlur}
        {...hover}
      >
        <span class="twisty" />
        {folded && "Step by step "}
        <p class={folded ? "unseen" : undefined}>
          <Prose text={step.text} />
        </p>
        {picked && <StepType {...props} choice={choice} />}
        {!folded && step.rules.map((rule, at) => <Rule key={at} rule={rule} />)}
      </div>
    );
  };
  return (
    <div class="derivation" role="tree" aria-label={plain(title)} ref={element}>
      {rows.map(item)}
    </div>
  );
}

/** The type of the picked step, which narrows the light in turn. */
function StepType({
  tone,
  slice,
  choice,
  lightingFor,
}: DerivationProps & { choice: StepChoice }): VNode | null {
  const { playground, lights, layout } = useStore();
  const tokens = slice.picked?.tokens ?? [];
  const parts = playground.view.step?.parts ?? [];
  if (tokens.length === 0) return null;
  const pick = (path: string, combine: boolean) => {
    const next = combine || layout.combining.value ? toggled(parts, path) : [path];
    playground.update({ step: { ...choice, parts: next.length > 0 ? next : undefined } });
  };
  const preview = (path?: string) => {
    if (path === undefined || parts.includes(path)) lights.endPreview();
    else lights.preview(`${choice.id} ${path}`, () => lightingFor({ ...choice, parts: [path] }));
  };
  return (
    <TypeView
      label="Type at this step"
      tone={tone}
      tokens={tokens}
      narrowed={parts.length > 0}
      pick={pick}
      preview={preview}
      inner
    />
  );
}
