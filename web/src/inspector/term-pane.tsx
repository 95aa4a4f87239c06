// One of the types of the focus, or a side of the problem there.

import type { VNode } from "preact";
import type { Pane } from "../checker/answer";
import { Chip } from "../panels/controls";
import type { Outcome } from "../state/playground";
import { useStore } from "../state/store";
import { askAbout, isNarrowed } from "../view";
import { glossOfExpected } from "./gloss";
import { TypePane } from "./type-pane";

export function TermPane({ pane, outcome }: { pane: Pane; outcome: Outcome }): VNode {
  const { playground, lights, layout } = useStore();
  const { id, heading, tone, lit, slice } = pane;
  const shown = outcome.answer.ask?.pane === id ? outcome.answer.ask : undefined;
  // A click builds on the latest question, which the answer on show may not have caught up with.
  const latest = () => (playground.view.ask?.pane === id ? playground.view.ask : undefined);
  const about = (path: string, combine: boolean) =>
    askAbout(latest(), { pane: id, tokens: slice.tokens }, path, combine || layout.combining.value);

  const preview = (path?: string) => {
    // Resting on a component that is already picked changes nothing, so a combination stays in view.
    if (path === undefined || latest()?.parts?.includes(path)) lights.endPreview();
    else
      lights.preview(`${id} ${path}`, () =>
        playground.lightingIf({ ask: about(path, false), step: undefined }),
      );
  };
  const toggleAlone = () =>
    playground.inquire({ ask: latest() && !isNarrowed(latest()) ? undefined : { pane: id } });
  const unfold = (paths: string[]) => {
    const { ask, unfolded } = playground.view;
    // The parts that were picked may be the ones that are folded away.
    playground.inquire({ ask: latest() ? { pane: id } : ask, unfolded: { ...unfolded, [id]: paths } });
  };
  const idle = id === "expected" && slice.type === "?";
  const { alternative, more } = slice;
  const showNext = () =>
    playground.inquire({ ask: { ...latest(), pane: id, alternative: more ? alternative + 1 : undefined } });

  return (
    <TypePane
      label={heading}
      tone={tone}
      tokens={slice.tokens}
      tints={pane.tints}
      narrowed={isNarrowed(shown)}
      pick={(path, combine) => playground.inquire({ ask: about(path, combine) })}
      preview={preview}
      lit={lit && (shown !== undefined || !idle)}
      minor={idle || (!pane.ofError && outcome.answer.panes.some(({ ofError }) => ofError))}
      alone={shown !== undefined}
      toggleAlone={toggleAlone}
      unfolded={outcome.view.unfolded?.[id] ?? []}
      unfold={unfold}
      gloss={id === "expected" ? glossOfExpected(slice.type) : undefined}
    >
      {lit && !outcome.view.all && (more || alternative > 0) && (
        <span class="alternatives">
          <Chip look="quiet" onClick={showNext}>
            Another explanation
          </Chip>
          {alternative > 0 && (
            <span class="aside">
              {more ? `no. ${alternative + 1}` : `${alternative + 1} of ${alternative + 1}`}
            </span>
          )}
        </span>
      )}
    </TypePane>
  );
}
