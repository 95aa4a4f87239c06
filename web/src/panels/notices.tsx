import type { VNode } from "preact";
import { useStore } from "../state/store";
import { Chip, Close } from "./controls";
import { LinkField } from "./link-field";
import { Prose } from "./prose";

export function NoticeList(): VNode {
  const { notices, layout } = useStore();
  const open = notices.all.value.filter(({ closed }) => !closed);
  return (
    <div id="notices">
      {layout.linkFieldOpen.value && <LinkField />}
      {open.map((notice) => (
        <div key={notice.message} class="notice" role="alert">
          <p>
            <Prose text={notice.message} />
          </p>
          {notice.actions.map(({ label, run }) => (
            <Chip key={label} onClick={run}>
              {label}
            </Chip>
          ))}
          <Close label="Dismiss" onClick={() => notices.close(notice)} />
        </div>
      ))}
    </div>
  );
}

export function Toast(): VNode {
  return (
    <p id="toast" role="status">
      {useStore().notices.toasted.value || undefined}
    </p>
  );
}
