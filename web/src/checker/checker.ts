// Asks the worker about a text, sending the text only when it is new to the worker.

import type { Text } from "@codemirror/state";
import type { LibraryEntry, Report } from "../generated/api";
import { Failure, WorkerClient } from "./client";
import type { CheckerApi } from "./methods";

export class Checker {
  #opened?: { text: Text; report: Promise<Report> };
  readonly #client = new WorkerClient<CheckerApi>("checker", () => {
    this.#opened = undefined;
  });

  /** Gives the text's report along with the method's result. Rejects with a `Failure`. */
  ask<Name extends Exclude<keyof CheckerApi, "open" | "decode" | "library">>(
    text: Text,
    method: Name,
    ...args: Parameters<CheckerApi[Name]>
  ) {
    return retryingOnce(async () => {
      const [report, value] = await Promise.all([this.#open(text), this.#client.call(method, ...args)]);
      return { report, value };
    });
  }

  /** Starts on a text that is about to be asked about. A failure is left for that question to meet. */
  prepare(text: Text) {
    this.#open(text).catch(() => {});
  }

  #open(text: Text): Promise<Report> {
    if (this.#opened?.text !== text)
      this.#opened = { text, report: this.#client.call("open", text.toString()) };
    return this.#opened.report;
  }

  /** Says that the text has changed, so the questions under way no longer matter. */
  hurry() {
    this.#client.hurry();
  }

  library(): Promise<LibraryEntry[]> {
    return retryingOnce(() => this.#client.call("library"));
  }

  /** The text of a saved file. */
  decode(bytes: Uint8Array): Promise<string> {
    return retryingOnce(() => this.#client.call("decode", bytes));
  }
}

/** A crash may be an accident, such as a lack of memory. A second one is the program's doing. */
async function retryingOnce<T>(attempt: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof Failure && error.kind === "crashed") return attempt();
    throw error;
  }
}
