// Puts the page together.

import { bindKeys } from "./commands";
import { connectEditor } from "./connect-editor";
import { byId, onClick } from "./dom";
import { keepOffline } from "./offline";
import { announce } from "./panels/announcer";
import { connectViews, showLegend, showName } from "./panels/code-bar";
import { connectHeader, connectTheme } from "./panels/header";
import { Inspector } from "./panels/inspector";
import { showNotes } from "./panels/notes";
import { showProblems } from "./panels/problems";
import { guardAgainstCrashLoop, reportCheckerFailures, reportUnsavedDrafts } from "./panels/trouble";
import { Playground } from "./playground";
import { connectRunning } from "./run/connect";
import { connectSharing } from "./share";
import { Drafts } from "./store/drafts";
import { connectFiles } from "./store/files";
import { Shelf } from "./store/shelf";
import { Workspace } from "./workspace";

const embedded = new URLSearchParams(location.search).has("embed");
document.body.classList.toggle("embedded", embedded);
connectTheme(new Shelf(() => localStorage));

const playground = new Playground(byId("editor"));
// An embedded page neither reads nor writes the visitor's drafts.
const drafts = new Drafts(new Shelf(() => (embedded ? undefined : localStorage)));
const workspace = new Workspace(playground, drafts, embedded);

connectRunning(playground, workspace, new Inspector(playground));
bindKeys(playground);
connectEditor(playground, workspace);
announce(playground);
showLegend(playground);
showProblems(playground);
showNotes(workspace);
showName(playground, workspace);
connectViews(playground, workspace);
connectSharing(workspace);
reportCheckerFailures(playground);
if (!embedded) {
  connectHeader(playground, workspace, drafts);
  const files = connectFiles(playground, workspace, drafts);
  onClick("open", files.pick);
  onClick("save", files.save);
  reportUnsavedDrafts(workspace.autosave, drafts);
  guardAgainstCrashLoop(playground, new Shelf(() => sessionStorage));
}

await workspace.followAddress();

void keepOffline();
