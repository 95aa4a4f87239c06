// Why a type is what it is: a summary, the derivation under it, and where each `?` comes from.

import type { VNode } from "preact";
import type { PackedStep } from "../../wasm/whytype";
import { Button, Chip, resting } from "../panels/controls";
import { Prose } from "../panels/prose";
import { copy } from "../state/share";
import { useStore } from "../state/store";
import { Derivation, type DerivationProps } from "./derivation";

interface Props extends DerivationProps {
  /** Whether it is the uppermost, which has the switch for all. */
  first: boolean;
  /** Whether its `?`s are worth a list. */
  listUnknowns: boolean;
}

export function Reasons({ first, listUnknowns, ...derivation }: Props): VNode {
  const { tone, title, slice } = derivation;
  return (
    <div class={`reasons ${tone}`}>
      {slice.steps.length > 0 && (
        <>
          <div class="bar">
            <h3>
              <Prose text={title} />
            </h3>
            {slice.latex && <CopyLatex latex={slice.latex} />}
            {first && <RulesSwitch />}
          </div>
          {slice.steps.length > 1 && (
            <p class="summary">
              <Prose text={slice.summary} />
            </p>
          )}
          <Derivation {...derivation} />
        </>
      )}
      {listUnknowns && slice.unknowns.length > 0 && <Unknowns {...derivation} />}
    </div>
  );
}

function RulesSwitch(): VNode {
  const { playground } = useStore();
  const { rules } = playground.view;
  return (
    <Chip
      look="quiet"
      title="Show each step as its typing rule"
      aria-pressed={rules ?? false}
      onClick={() => playground.update({ rules: !rules || undefined })}
    >
      Rules
    </Chip>
  );
}

function CopyLatex({ latex }: { latex: string }): VNode {
  const { notices } = useStore();
  const onClick = () =>
    copy(Promise.resolve(latex)).then(
      () => notices.toast("LaTeX copied. It needs amsmath."),
      () => notices.toast("This browser does not let the page use the clipboard."),
    );
  return (
    <Chip look="quiet" onClick={onClick}>
      Copy as LaTeX
    </Chip>
  );
}

function Unknowns({ tone, slice }: DerivationProps): VNode {
  const { lights } = useStore();
  const item = (step: PackedStep, index: number) => {
    const layers = [{ tone, label: "Where the ? comes from", spans: step.spans }];
    const light = () => lights.preview(step, () => ({ ...lights.settled.value, layers }));
    return (
      <li key={index}>
        {/* A click serves a finger, which cannot hover. */}
        <Button class="step" onClick={light} {...resting(light, () => lights.endPreview())}>
          <Prose text={step.text} />
        </Button>
      </li>
    );
  };
  return (
    <>
      <h3>
        <Prose text="Where the `?` comes from" />
      </h3>
      <ul class="unknowns">{slice.unknowns.map(item)}</ul>
    </>
  );
}
