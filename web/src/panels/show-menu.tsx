// What else can be drawn on the code, and its picture.

import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { pictureOf } from "../editor/picture";
import { flip } from "../state/layout";
import { useStore } from "../state/store";
import { programFileName, saveFile } from "../store/disk";
import { Button } from "./controls";
import { useMenu } from "./menu";

export function ShowMenu(): VNode {
  const { playground, workspace, layout } = useStore();
  const menu = useMenu(layout.showMenuOpen);
  const arrows = useComputed(() => !playground.view.noArrows).value;
  const annotated = useComputed(() => playground.view.annotated ?? false).value;
  const savePicture = () => saveFile(programFileName(workspace.name, "svg"), pictureOf(playground.editor));
  return (
    <div id="show">
      <Button
        class="chip"
        aria-controls="show-menu"
        onClick={() => flip(layout.showMenuOpen)}
        {...menu.toggle}
      >
        More
      </Button>
      <div id="show-menu" class="menu" hidden={!layout.showMenuOpen.value} {...menu.list}>
        <Button aria-pressed={arrows} onClick={() => playground.update({ noArrows: arrows || undefined })}>
          Arrows
        </Button>
        <Button
          aria-pressed={annotated}
          onClick={() => playground.update({ annotated: !annotated || undefined })}
        >
          Inferred annotations
        </Button>
        <Button onClick={savePicture}>Save as SVG</Button>
      </div>
    </div>
  );
}
