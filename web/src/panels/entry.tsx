import type { ComponentChildren, VNode } from "preact";
import { useStore } from "../state/store";
import { Button } from "./controls";

interface Props {
  title: ComponentChildren;
  /** A line that says more. */
  children: ComponentChildren;
  /** Whether it is what is open now. */
  current: boolean;
  /** Called once the dialog has closed and given back the keyboard focus, so that it may move it. */
  open(): void;
}

/** Something to open, in one of the dialog's lists. */
export function Entry({ title, children, current, open }: Props): VNode {
  const { layout } = useStore();
  const choose = () => {
    layout.dialog.value = undefined;
    queueMicrotask(open);
  };
  return (
    <Button class="entry" aria-current={current} onClick={choose}>
      <b>{title}</b> <span>{children}</span>
    </Button>
  );
}
