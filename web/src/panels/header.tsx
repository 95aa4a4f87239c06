// The buttons at the top of the page.

import type { VNode } from "preact";
import { type DialogName, flip } from "../state/layout";
import { openInNewTab, share } from "../state/share";
import { useStore } from "../state/store";
import { Button, Chip } from "./controls";
import { useMenu } from "./menu";

export function Header(): VNode {
  const store = useStore();
  return (
    <header id="header" class={store.embedded ? "embedded" : undefined}>
      <h1>
        <span class="why">why</span>type
      </h1>
      {store.embedded ? <Chip onClick={() => openInNewTab(store)}>Open in a new tab</Chip> : <Buttons />}
    </header>
  );
}

/** On a narrow screen, most of them sit behind "Menu". */
function Buttons(): VNode {
  const store = useStore();
  const { layout, workspace, playground, theme, files } = store;
  const menu = useMenu(layout.menuOpen);
  const show = (dialog: DialogName) => () => {
    layout.dialog.value = dialog;
  };
  const showDrafts = () => {
    workspace.autosave.flush();
    show("drafts")();
  };
  const startAfresh = () => {
    workspace.openText("");
    playground.editor.focus();
  };
  return (
    <>
      <Button onClick={show("lessons")}>Lessons</Button>
      <Button id="menu-toggle" aria-controls="menu" onClick={() => flip(layout.menuOpen)} {...menu.toggle}>
        Menu
      </Button>
      <div id="menu" {...menu.list}>
        <Button onClick={show("gallery")}>Gallery</Button>
        <Button onClick={show("reference")}>Reference</Button>
        <Button id="keys" onClick={show("keys")}>
          Keys
        </Button>
        <Button onClick={startAfresh}>New</Button>
        <Button onClick={files.pick}>Open</Button>
        <Button onClick={files.save}>Save</Button>
        <Button onClick={showDrafts}>Drafts</Button>
        {!store.exercises.active.value && <Button onClick={show("maker")}>Make an exercise</Button>}
        <Button id="theme" title="Dark theme" aria-pressed={theme.dark.value} onClick={() => theme.toggle()}>
          <span>Dark theme</span>
        </Button>
      </div>
      <Button id="share" onClick={() => share(store)}>
        Share
      </Button>
    </>
  );
}
