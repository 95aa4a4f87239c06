// The panel that describes whatever is lit: a term, a problem or a cast.

import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CastView } from "../run/cast-view";
import { WitnessView } from "../run/witness-view";
import { useStore } from "../state/store";
import { TermView } from "./term-view";

export function Inspector(): VNode {
  const { playground, problems, casts, search } = useStore();
  const element = useRef<HTMLElement>(null);
  const busy = useComputed(() => playground.checking || playground.inferring || problems.busy || casts.busy);
  const subject = useComputed(() => (casts.explained.last ? "cast" : "term")).value;
  const searching = useComputed(() => search.active).value;

  // The button that changed the subject goes with the old one, and Tab must not start again from the top.
  const hadFocus = element.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    element.current?.scrollTo({ top: 0 });
    if (hadFocus && document.activeElement === document.body) element.current?.focus();
  }, [subject, searching]);

  return (
    <section id="inspector" ref={element} aria-label="Inspector" aria-busy={busy} tabIndex={-1}>
      {searching && <WitnessView />}
      {subject === "cast" ? <CastView /> : <TermView />}
    </section>
  );
}
