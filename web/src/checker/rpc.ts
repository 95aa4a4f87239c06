// The messages between the page and a worker that holds the WebAssembly module.

/** A worker's name, which tells it which methods to serve. */
export type Job = "checker" | "evaluator";

export type Methods = Record<string, (...args: never[]) => unknown>;

export interface Call {
  id: number;
  method: string;
  args: unknown[];
}

/**
 * - `refused`: the library gave a reason, such as a limit, and can go on.
 * - `crashed`: the worker is lost, and the next call starts another.
 * - `stalled`: likewise, because it did not answer in time.
 * - `unavailable`: the worker or its module did not load.
 */
export type FailureKind = "refused" | "crashed" | "stalled" | "unavailable";

/** After `overflowed`, the worker is lost as after a crash, but the cause is a limit: the browser's stack. */
export type Reply =
  | { ready: true }
  | { overflowed: true }
  | { id: number; value: unknown }
  | { id: number; failure: FailureKind; message: string };
