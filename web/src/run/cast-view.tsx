// A cast in the inspector: what it says, its two types by component, its history and its shrunk program.

import type { VNode } from "preact";
import { Failure } from "../checker/client";
import { tintsOf } from "../checker/lit";
import type { CastSide } from "../generated/run";
import { Reasons } from "../inspector/reasons";
import { Combine } from "../inspector/term-view";
import { hasParts, TypePane } from "../inspector/type-pane";
import { Chip, Close, classes, Switch } from "../panels/controls";
import { Prose } from "../panels/prose";
import { useStore } from "../state/store";
import type { CastTab } from "./casts";
import type { Explained } from "./explain";
import { HistoryView, Waiting } from "./history-view";
import { headingOf, litSides, SIDES, showingOf, TONES } from "./lighting";
import { pickPart } from "./selection";

const TABS = [
  { value: "History", name: "History", title: "Follow the steps that made and moved this cast" },
  { value: "Why", name: "Why", title: "See how each of its two types comes about" },
  { value: "Shrink", name: "Shrink", title: "Find the least of the program that still fails here" },
] as const;

export function CastView(): VNode | null {
  const { playground, casts, search, layout } = useStore();
  const explained = casts.explained.last;
  if (!explained) return null;
  const { cast, ask, slices } = explained;
  const title = cast.failed ? "Failed cast" : "Cast";
  const divisible = ask.side && hasParts(slices[ask.side].tokens);
  const stepped = casts.moment.value !== undefined || SIDES.some((side) => slices[side].picked);
  const tab = casts.tab.value;
  const outline = casts.outline.value;
  const choose = (chosen: CastTab) => {
    // A step must not stay lit once its list is closed.
    if (stepped && chosen !== tab) casts.ask(ask);
    casts.tab.value = chosen;
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: these are not the fields of a form
    <div class={classes("cast-view", cast.failed && "error")} role="group" aria-label={title}>
      <div class="bar">
        <h2 id="focus">
          {title} {outline && <small>line {playground.text.lineAt(outline[0]).number}</small>}
        </h2>
        {!search.active && (
          <Close label="Back to the term at the cursor" onClick={() => playground.inquire({})} />
        )}
      </div>
      <p class="problem">
        <Prose text={casts.located.value?.message ?? cast.message} />
      </p>
      <div class="panes">
        {SIDES.map((side) => (
          <CastPane key={side} side={side} explained={explained} />
        ))}
      </div>
      <div class="tools">
        {(ask.side || stepped) && <Chip onClick={() => casts.ask({})}>Clear selection</Chip>}
        {divisible && (ask.parts || layout.combining.value) && <Combine />}
      </div>
      <Switch
        label="More about the cast"
        choices={TABS.filter(({ value }) => cast.failed || value !== "Shrink")}
        chosen={tab}
        choose={choose}
      />
      {tab === "History" && <HistoryView />}
      {tab === "Shrink" && <Shrunk />}
      {tab === "Why" &&
        (ask.side ? [ask.side] : SIDES).map((side, at) => (
          <Reasons
            key={side}
            tree={side}
            tone={TONES[side]}
            title={headingOf(cast, side)}
            slice={slices[side]}
            lightingFor={(step) => casts.lightingFor(ask, step)}
            first={at === 0}
            listUnknowns
          />
        ))}
    </div>
  );
}

function CastPane({ side, explained }: { side: CastSide; explained: Explained }): VNode {
  const { casts, lights, layout } = useStore();
  const { cast, ask, slices } = explained;
  const alone = ask.side === side;
  const preview = (path?: string) => {
    if (path === undefined || (alone && ask.parts?.includes(path))) lights.endPreview();
    else lights.preview(`cast ${side} ${path}`, () => casts.lightingFor({ side, parts: [path] }));
  };
  return (
    <TypePane
      label={headingOf(cast, side)}
      tone={TONES[side]}
      tokens={slices[side].tokens}
      narrowed={alone && ask.parts !== undefined}
      pick={(path, combine) =>
        casts.ask(pickPart(casts.selection.value, side, path, combine || layout.combining.value))
      }
      preview={preview}
      lit={litSides(explained).includes(side)}
      tints={tintsOf(slices[side], showingOf(explained, side))}
      alone={alone}
      toggleAlone={() => casts.ask(alone && !ask.parts ? {} : { side })}
      unfolded={casts.unfolded.value[side] ?? []}
      unfold={(paths) => casts.unfold(side, paths)}
    />
  );
}

function Shrunk(): VNode {
  const { playground, workspace, casts } = useStore();
  const shrunk = casts.shrunk.current;
  if (!shrunk || shrunk instanceof Failure) return <Waiting work="Shrinking…" failure={shrunk} />;
  const open = () => {
    workspace.openText(shrunk.program, "Shrunk program");
    playground.editor.focus();
  };
  return (
    <div class="reasons">
      <p>
        This much still fails at the same cast.{" "}
        {shrunk.minimal ? "Nothing more can be left out." : "The search stopped early, so less might do."}
      </p>
      <pre>
        <code>{shrunk.program}</code>
      </pre>
      <div class="tools">
        <Chip onClick={open}>Open and run</Chip>
      </div>
    </div>
  );
}
