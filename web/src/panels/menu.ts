// A list of buttons that drops from another. It does without the Popover API, which some of our browsers lack.

import type { Signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";

/** Gives the properties of the button and of the list, which closes on a choice, Escape or a click elsewhere. */
export function useMenu(open: Signal<boolean>) {
  const toggle = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const close = () => {
    if (!open.value) return;
    open.value = false;
    toggle.current?.focus();
  };
  useEffect(() => {
    const closeFromOutside = (event: Event) => {
      const inside = event.composedPath().some((node) => node === toggle.current || node === list.current);
      if (!inside) open.value = false;
    };
    document.addEventListener("pointerdown", closeFromOutside);
    return () => document.removeEventListener("pointerdown", closeFromOutside);
  }, [open]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== "Escape" || !open.value) return;
    event.preventDefault();
    close();
  };
  return {
    toggle: { ref: toggle, "aria-expanded": open.value, onKeyDown },
    // Captured, so that a dialog opened from the menu gives the focus back to a button that is on show.
    list: { ref: list, onKeyDown, onClickCapture: close },
  };
}
