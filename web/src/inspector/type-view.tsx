// A type drawn as clickable components. It knows nothing of what a click leads to.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { TypeToken } from "../generated/api";
import { Button, classes, resting } from "../panels/controls";
import type { Tone } from "../spans";
import { useStore } from "../state/store";

export interface TypeProps {
  label: string;
  tone: Tone;
  tokens: TypeToken[];
  /** The class of each tinted component, by its path. */
  tints?: Record<string, string>;
  /** Whether it is the type at a step, whose paths are not those that the lit code names. */
  inner?: boolean;
  /** Whether only a part was asked about, so that the asked components are shown pressed. */
  narrowed: boolean;
  /** `combine` says that a modifier key was down, to add the component to those already picked. */
  pick(path: string, combine: boolean): void;
  /** The pointer or the keyboard rests on a component or, without a path, has left it. */
  preview(path?: string): void;
}

function moveAlong({ key, target }: KeyboardEvent) {
  const { previousElementSibling, nextElementSibling } = target as HTMLElement;
  const neighbour = { ArrowLeft: previousElementSibling, ArrowRight: nextElementSibling }[key];
  if (neighbour instanceof HTMLElement) neighbour.focus();
}

export function TypeView({ label, tone, tokens, tints, inner, narrowed, pick, preview }: TypeProps): VNode {
  const pointed = useStore().lights.pointed.value.flatMap((part) =>
    part.tone === tone && !inner ? part.path : [],
  );
  // A component can be several buttons, such as a list's two brackets, and they answer together.
  const previewed = useSignal<string>();
  const rest = (path?: string) => {
    previewed.value = path;
    preview(path);
  };
  const component = ({ text, path, asked, clash }: TypeToken, index: number) =>
    path === null ? (
      text
    ) : (
      <Button
        key={index}
        class={classes(
          "component",
          tints?.[path],
          pointed.includes(path) && "pointed",
          !asked && "unasked",
          clash && "clash",
          path === previewed.value && "previewed",
        )}
        data-part={inner ? undefined : path}
        aria-pressed={narrowed && asked}
        title={clash ? "This part clashes with the other type" : "Show the code behind this part"}
        onClick={(event) => pick(path, event.shiftKey || event.ctrlKey || event.metaKey)}
        onKeyDown={moveAlong}
        {...resting(
          () => rest(path),
          () => rest(),
        )}
      >
        {text}
      </Button>
    );
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset does not flow as a line of text
    <div class={`type ${tone}`} role="group" aria-label={label}>
      {tokens.map(component)}
    </div>
  );
}
