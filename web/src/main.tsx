// Puts the page together.

import { render } from "preact";
import { keepOffline } from "./offline";
import { App } from "./panels/app";
import { markRuns } from "./run/editor-marks";
import { drawCodeFirst } from "./state/code-first";
import { bindKeys } from "./state/commands";
import { connectEditor } from "./state/connect-editor";
import { Store, StoreContext } from "./state/store";
import { guardAgainstCrashLoop, reportCheckerFailures, reportUnsavedDrafts } from "./state/trouble";
import { Shelf } from "./store/shelf";

const store = new Store();
bindKeys(store);
connectEditor(store);
markRuns(store);
drawCodeFirst(store.playground);
reportCheckerFailures(store);
if (!store.embedded) {
  reportUnsavedDrafts(store);
  guardAgainstCrashLoop(store, new Shelf(() => sessionStorage));
}
store.workspace.followAddress();

render(
  <StoreContext.Provider value={store}>
    <App />
  </StoreContext.Provider>,
  document.getElementById("app") as HTMLElement,
);
void keepOffline();
