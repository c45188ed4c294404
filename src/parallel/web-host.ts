// Web Workers. Their script is a blob, so that there is no file for a bundler to find or a server to offer.
import { threadSource } from "./messages.js";
import type { FromThread } from "./messages.js";
import type { Host } from "./thread-pool.js";

const NOT_STARTED = "It could not start. A Content-Security-Policy must allow blob: in worker-src.";

let address: string | undefined;

export function webHost(): Host {
  const { hardwareConcurrency = 2, deviceMemory = 4 }: { hardwareConcurrency?: number; deviceMemory?: number } =
    globalThis.navigator ?? {};
  return {
    cores: hardwareConcurrency,
    memory: deviceMemory * 2 ** 30,
    spawn(onReport, onDeath) {
      address ??= URL.createObjectURL(
        new Blob([threadSource(), ";krigletWorker.serve(self)"], { type: "text/javascript" }),
      );
      const worker = new Worker(address, { name: "kriglet" });
      worker.onmessage = ({ data }: MessageEvent<FromThread>) => onReport(data);
      worker.onmessageerror = () => onDeath("Its answer could not be read.");
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || NOT_STARTED);
      };
      return { post: (order) => worker.postMessage(order), terminate: () => worker.terminate() };
    },
  };
}
