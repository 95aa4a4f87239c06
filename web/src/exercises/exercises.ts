// Sets the exercise that is open, and keeps the page from giving its answer away.

import { batch, computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { showSlice } from "../editor/reveal";
import { Latest } from "../state/latest";
import type { Store } from "../state/store";
import { NO_BOARD, picker, setBoard } from "./picker";
import { Sitting } from "./sitting";

/** On a phone the sheet holds the question, the answer and the verdict, and the programs are short. */
const SHEET = 54;

type Parts = Pick<Store, "playground" | "workspace" | "lights" | "layout" | "progress">;

export class Exercises {
  /** The exercise that is open, even while the student explores it with the inspector. */
  readonly sitting = signal<Sitting>();
  /** The same, while it stands in for the inspector. */
  readonly active: ReadonlySignal<Sitting | undefined> = computed(() =>
    this.sitting.value?.exploring.value ? undefined : this.sitting.value,
  );

  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    const { playground, workspace, lights, layout, progress } = parts;
    workspace.opened.listen(() => this.#sit());
    workspace.example.subscribe((example) => {
      if (!example?.exercise) this.sitting.value = undefined;
    });
    addEventListener("storage", () => progress.refresh());
    // With no answer from the checker there is no underline, hover, fix, inferred type or result to hide.
    effect(() => {
      playground.hushed.value = this.active.value !== undefined;
      lights.override.value = this.active.value?.lighting.value;
    });
    computed(() => this.active.value !== undefined).subscribe((isActive) => {
      layout.sheet.percent = isActive ? SHEET : layout.sheet.usual;
    });
    this.#drawBoard();
  }

  /** Goes back from the inspector. Opening the text afresh wipes all that was drawn on it. */
  resume({ example, exercise, exploring }: Sitting) {
    const { playground } = this.#parts;
    batch(() => {
      exploring.value = false;
      playground.open(
        exercise.task.kind === "mend" ? playground.text.toString() : example.text,
        example.view,
      );
    });
  }

  /** Turns to the inspector, on the type that was asked about. */
  explore(sitting: Sitting) {
    const { playground, layout } = this.#parts;
    const { selection, ...view } = sitting.example.view;
    batch(() => {
      sitting.exploring.value = true;
      // The way on, and the way back, are in the notes.
      layout.notesOpen.value = true;
      if (sitting.exercise.task.kind === "mend") return;
      playground.select(selection);
      playground.update(view);
    });
    queueMicrotask(() => document.getElementById("inspector")?.focus());
  }

  #sit() {
    const { playground, workspace, progress } = this.#parts;
    const example = workspace.example.value;
    if (!example?.exercise) return;
    this.sitting.value = new Sitting(example, example.exercise, playground, (mark) => {
      if (example.id.startsWith("exercise/")) progress.record(example.id, mark);
    });
    void this.sitting.value.begin();
  }

  #drawBoard() {
    const { playground } = this.#parts;
    playground.extend(picker((choice) => this.active.value?.toggle(choice)));
    const following = new Latest(
      () => {
        const sitting = this.active.value;
        return sitting?.exercise.task.kind === "why" ? [sitting, sitting.attempt.value] : undefined;
      },
      async ([sitting, { picks = [] }]) => {
        const reply = playground.checker.ask(playground.text, "following", sitting.exercise.task, picks);
        return { sitting, spans: (await reply.catch(() => undefined))?.value ?? [] };
      },
    );
    effect(() => {
      const sitting = this.active.value;
      const board = sitting && {
        locked: sitting.exercise.task.kind !== "mend",
        choices: sitting.prompt.value?.choices ?? [],
        picked: sitting.picked.value,
        following: following.last?.sitting === sitting && !sitting.isRight ? following.last.spans : [],
        culprit: sitting.culprit,
      };
      untracked(() => playground.editor.dispatch({ effects: setBoard.of(board ?? NO_BOARD) }));
    });
    computed(() => this.active.value?.said.value ?? this.active.value?.prompt.value).subscribe((news) => {
      // By then the lights are drawn.
      if (news) queueMicrotask(() => playground.editor.dispatch({ effects: showSlice.of(null) }));
    });
  }
}
