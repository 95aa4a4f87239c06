// Puts running and the search for a witness on the page.

import { byId } from "../dom";
import type { Inspector } from "../panels/inspector";
import type { Playground } from "../playground";
import type { Workspace } from "../workspace";
import { ResultPanel } from "./result-panel";
import { WitnessPanel } from "./witness-panel";

export function connectRunning(playground: Playground, workspace: Workspace, inspector: Inspector) {
  const result = new ResultPanel(byId("result"), playground, workspace);
  const witness = new WitnessPanel(playground, workspace);
  result.tools.append(witness.programButton());
  byId("result").append(witness.element);
  inspector.problemActions.push((diagnostic, index) => witness.problemButton(diagnostic, index));
}
