// Gives the editor what it cannot know by itself: the names in scope, types, and where a pasted link opens.

import type { Text } from "@codemirror/state";
import { completion } from "../editor/complete";
import { typeHover } from "../editor/hover";
import { onHazelLink } from "../editor/paste";
import type { Store } from "./store";

export function connectEditor({ playground, workspace }: Store) {
  /** Asks after the highlights have their answer, and not about a text that was typed over meanwhile. */
  async function whenIdle<T>(text: Text, ask: () => Promise<{ value: T }>): Promise<T | undefined> {
    await playground.caughtUp;
    if (text !== playground.text || playground.paused.value || playground.hushed.value) return undefined;
    // A failure here is one that the highlights have met too, and reported.
    return (await ask().catch(() => undefined))?.value;
  }

  const { checker, inferrer } = playground;
  playground.extend([
    completion(
      async (text, offset, prefix) =>
        (await whenIdle(text, () => checker.ask(text, "completions", offset, prefix))) ?? [],
    ),
    typeHover((text, offset, word) => whenIdle(text, () => inferrer.ask(text, "hover", offset, word))),
    onHazelLink(({ text, name }) => workspace.openText(text, name)),
  ]);
}
