// Node's worker threads. Their script is given as text, so that it survives the bundling of a server.
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { threadSource } from "./messages.js";
import type { Host } from "./thread-pool.js";

const START = `;import("node:worker_threads").then(({ parentPort }) => krigletWorker.serve(parentPort))`;

export function nodeHost(): Host {
  return {
    cores: availableParallelism(),
    memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    spawn(onReport, onDeath) {
      // The program's own flags, such as --input-type or --import, are not meant for these threads.
      const worker = new Worker(threadSource() + START, { eval: true, execArgv: [], name: "kriglet" });
      worker.on("message", onReport);
      worker.on("messageerror", (error) => onDeath(String(error)));
      worker.on("error", (error) => onDeath(String(error)));
      worker.on("exit", (code) => onDeath(`It stopped with exit code ${code}.`));
      return {
        post: (order, moved) => worker.postMessage(order, moved),
        setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
        terminate: () => worker.terminate(),
      };
    },
  };
}
