// The worker's end of the conversation.

import init from "../../wasm/whytype";
import { causeOf } from "../words";
import { isRefusal } from "./answer";
import type { Call, Methods, Reply } from "./rpc";

const reply = (message: Reply) => postMessage(message);

/** Engines agree on neither the class of this error nor its words. */
const isStackOverflow = (error: unknown) => /call stack size|too much recursion/.test(causeOf(error));

/** Loads the WebAssembly module, then answers a `WorkerClient`'s calls in order. */
export function serve(methods: Methods) {
  const loaded = init().then(() => reply({ ready: true }));
  // The calls report a failure to load.
  loaded.catch(() => {});

  addEventListener("message", async ({ data: { id, method, args } }: MessageEvent<Call>) => {
    try {
      await loaded;
    } catch (error) {
      return reply({ id, failure: "unavailable", message: causeOf(error) });
    }
    try {
      reply({ id, value: methods[method]?.(...(args as never[])) });
    } catch (error) {
      if (!isRefusal(error) && isStackOverflow(error)) return reply({ overflowed: true });
      reply({ id, failure: isRefusal(error) ? "refused" : "crashed", message: causeOf(error) });
    }
  });
}
