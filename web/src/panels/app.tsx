// Where the panels go: notes, code and the side in three columns or, on a phone, the side as a sheet.

import type { VNode } from "preact";
import { ExercisePanel } from "../exercises/panel";
import { Inspector } from "../inspector/inspector";
import { Result } from "../run/result";
import { useStore } from "../state/store";
import { Announcer } from "./announcer";
import { Code } from "./code";
import { classes } from "./controls";
import { Dialog } from "./dialog";
import { Divider } from "./divider";
import { Header } from "./header";
import { Notes } from "./notes";
import { NoticeList, Toast } from "./notices";
import { Problems } from "./problems";

export function App(): VNode {
  return (
    <>
      <Header />
      <main>
        <NoticeList />
        <Columns />
        <Announcer />
        <Toast />
      </main>
      <Dialog />
    </>
  );
}

function Columns(): VNode {
  const { layout, workspace, exercises } = useStore();
  const example = exercises.active.value ? undefined : workspace.example.value;
  const shares = {
    "--notes": `${layout.notes.percent}%`,
    "--side": `${layout.side.percent}%`,
    "--lower": `${layout.lower.percent}%`,
    "--sheet": `${layout.sheet.percent}%`,
    "--lines": example?.text.split("\n").length,
  };
  return (
    <div id="columns" class={classes(example && "with-notes")} style={shares}>
      {example && <Notes key={example.id} example={example} />}
      {example && <Divider id="notes-divider" label="Width of the notes" share={layout.notes} from="left" />}
      <Code />
      <Divider id="side-divider" label="Width of the inspector" share={layout.side} from="right" />
      <Divider id="sheet-handle" label="Height of the sheet" share={layout.sheet} from="bottom" tappable />
      <Side />
    </div>
  );
}

function Side(): VNode {
  const { layout, exercises } = useStore();
  const open = layout.problemsOpen.value || layout.resultOpen.value;
  const sitting = exercises.active.value;
  if (sitting) {
    return (
      <div id="side">
        <ExercisePanel key={sitting} sitting={sitting} />
      </div>
    );
  }
  return (
    <div id="side">
      <Inspector />
      {open && (
        <Divider
          id="lower-divider"
          label="Height of the problems and the result"
          share={layout.lower}
          from="bottom"
        />
      )}
      <div id="lower" class={classes(open && "open")}>
        <Problems />
        <Result />
      </div>
    </div>
  );
}
