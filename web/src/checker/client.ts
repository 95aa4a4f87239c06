// The page's end of the conversation with a worker.

import { causeOf } from "../words";
import type { Call, FailureKind, Job, Methods, Reply } from "./rpc";

/** How long a loaded worker may stay silent while calls are waiting. */
const PATIENCE_MS = 20_000;
/** The same, once nobody wants their answers any more. */
const HURRIED_MS = 2000;

export class Failure extends Error {
  readonly kind: FailureKind;

  constructor(kind: FailureKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

/** For a `catch` that expects a failure, and must not swallow a bug. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}

interface Waiting {
  resolve(value: unknown): void;
  reject(failure: Failure): void;
}

/** Calls the methods that a worker passed to `serve`. The worker starts, and restarts, on demand. */
export class WorkerClient<Api extends Methods> {
  readonly #job: Job;
  readonly #onStop: () => void;
  readonly #waiting = new Map<number, Waiting>();
  #worker?: Worker;
  #ready = false;
  #lastId = 0;
  #watchdog?: number;
  #hurried = false;

  /** `onStop` is called when a worker, and all that it remembered, is gone. */
  constructor(job: Job, onStop = () => {}) {
    this.#job = job;
    this.#onStop = onStop;
  }

  /** Rejects with a `Failure`. */
  call<Name extends keyof Api & string>(method: Name, ...args: Parameters<Api[Name]>) {
    return new Promise<ReturnType<Api[Name]>>((resolve, reject) => {
      this.#worker ??= this.#start();
      const call: Call = { id: ++this.#lastId, method, args };
      this.#waiting.set(call.id, { resolve, reject });
      this.#worker.postMessage(call);
      if (this.#waiting.size === 1) this.#watch();
    });
  }

  /** Says that the waiting calls are outdated, so that a stuck one does not hold up the next for long. */
  hurry() {
    if (this.#hurried) return;
    this.#hurried = true;
    this.#watch();
  }

  /** Ends the worker at once, and rejects the waiting calls with `failure`. */
  stop(failure: Failure) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#ready = false;
    for (const { reject } of this.#waiting.values()) reject(failure);
    this.#waiting.clear();
    this.#watch();
    this.#onStop();
  }

  #start(): Worker {
    let worker: Worker;
    try {
      worker = new Worker(new URL("../worker.ts", import.meta.url), { type: "module", name: this.#job });
    } catch (error) {
      throw new Failure("unavailable", causeOf(error));
    }
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#receive(data));
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.#worker) return;
      this.stop(new Failure(this.#ready ? "crashed" : "unavailable", message || "its script did not load"));
    });
    return worker;
  }

  #receive(reply: Reply) {
    if ("ready" in reply) {
      this.#ready = true;
    } else if ("overflowed" in reply) {
      this.stop(new Failure("refused", "It is nested deeper than the limit of this browser's stack."));
    } else if ("failure" in reply && reply.failure !== "refused") {
      this.stop(new Failure(reply.failure, reply.message));
    } else {
      const waiting = this.#waiting.get(reply.id);
      this.#waiting.delete(reply.id);
      if ("value" in reply) waiting?.resolve(reply.value);
      else waiting?.reject(new Failure(reply.failure, reply.message));
    }
    this.#watch();
  }

  /** A slow download is no stall, so the clock runs only once the module is there. */
  #watch() {
    clearTimeout(this.#watchdog);
    if (this.#waiting.size === 0) this.#hurried = false;
    if (!this.#ready || this.#waiting.size === 0) return;
    const patience = this.#hurried ? HURRIED_MS : PATIENCE_MS;
    const stalled = () => this.stop(new Failure("stalled", `no answer in ${patience / 1000} seconds`));
    this.#watchdog = window.setTimeout(stalled, patience);
  }
}
