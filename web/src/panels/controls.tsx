// The buttons that every panel uses.

import type { Signal } from "@preact/signals";
import type { ComponentChildren, ComponentProps, VNode } from "preact";
import { flip } from "../state/layout";

type ButtonProps = Omit<ComponentProps<"button">, "class"> & { class?: string };

export function Button(props: ButtonProps): VNode {
  return <button type="button" {...props} />;
}

/** A small button with an edge. `strong` marks the next thing to do, and `quiet` drops the edge. */
export function Chip({ look, ...props }: ButtonProps & { look?: "strong" | "quiet" }): VNode {
  return <Button class={classes("chip", look)} {...props} />;
}

export function Toggle({ of, ...props }: ButtonProps & { of: Signal<boolean> }): VNode {
  return <Chip aria-pressed={of.value} onClick={() => flip(of)} {...props} />;
}

export function Close({ label, onClick }: { label: string; onClick(): void }): VNode {
  return (
    <Button class="close" aria-label={label} title={label} onClick={onClick}>
      ×
    </Button>
  );
}

/** Opens and closes what follows it. */
export function Opener({ of, children }: { of: Signal<boolean>; children: ComponentChildren }): VNode {
  return (
    <Button class="opener" aria-expanded={of.value} onClick={() => flip(of)}>
      {children}
    </Button>
  );
}

interface SwitchProps<Choice> {
  label: string;
  choices: readonly { value: Choice; name: string; title: string }[];
  chosen: Choice;
  choose(choice: Choice): void;
}

export function Switch<Choice>({ label, choices, chosen, choose }: SwitchProps<Choice>): VNode {
  return (
    <fieldset class="switch" aria-label={label}>
      {choices.map(({ value, name, title }) => (
        <Button key={name} title={title} aria-pressed={value === chosen} onClick={() => choose(value)}>
          {name}
        </Button>
      ))}
    </fieldset>
  );
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

/**
 * Handlers that call `show` while the mouse or the keyboard rests on a control. One that is merely redrawn
 * under the mouse does not count, or its preview would hide the outcome of the last click or Escape.
 */
export function resting(show: () => void, hide: () => void) {
  return {
    onPointerMove: ({ pointerType }: PointerEvent) => pointerType !== "touch" && show(),
    onPointerLeave: ({ pointerType }: PointerEvent) => pointerType !== "touch" && hide(),
    onFocus: ({ currentTarget }: { currentTarget: Element }) =>
      currentTarget.matches(":focus-visible") && show(),
    onBlur: hide,
  };
}
