// The checked fixes for the problem at the focus. Resting on one previews it in the code.

import type { VNode } from "preact";
import type { Fix } from "../generated/api";
import { Button, resting } from "../panels/controls";
import { Prose } from "../panels/prose";
import { useStore } from "../state/store";
import { count } from "../words";

export function Fixes(): VNode | null {
  const { problems } = useStore();
  const fixes = problems.fixes.current ?? [];
  if (fixes.length === 0) return null;
  return (
    <div class="reasons fixes">
      <h3 id="fixes-title">{fixes.length === 1 ? "A fix" : "Fixes"}</h3>
      <ul aria-labelledby="fixes-title">
        {fixes.map((fix, at) => (
          <li key={fix.title + at}>
            <FixButton fix={fix} best={at === 0} />
          </li>
        ))}
      </ul>
      <p class="aside">A fix makes the types agree. Whether it is what you meant is up to you.</p>
    </div>
  );
}

function FixButton({ fix: { title, edits, clears, tests }, best }: { fix: Fix; best: boolean }): VNode {
  const { proposals } = useStore();
  const facts = [
    clears.length > 1 && `clears ${clears.length} problems`,
    tests && `passes ${tests.passed} of ${count(tests.total, "test")}`,
  ];
  return (
    <Button
      class="fix"
      aria-keyshortcuts={best ? "Alt+Enter" : undefined}
      onClick={() => proposals.apply(edits)}
      {...resting(
        () => proposals.preview(edits),
        () => proposals.preview(undefined),
      )}
    >
      <span>
        <Prose text={title} /> <small>{facts.filter(Boolean).join(" · ")}</small>
      </span>
      {best && <kbd>Alt+Enter</kbd>}
    </Button>
  );
}
