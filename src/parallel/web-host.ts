// Web Workers. Their script is a blob, so that there is no file for a bundler to find or a server to offer.
import { threadSource } from "./messages.js";
import type { FromThread } from "./messages.js";
import type { Host } from "./thread-pool.js";

const NOT_STARTED = "It could not start. A Content-Security-Policy must allow blob: in worker-src.";
const NOT_TRUSTED = "A Content-Security-Policy that lists trusted-types must include kriglet.";

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(input: string): string };
}

/** Text, or a TrustedScriptURL. */
let address: string | undefined;

/** The policy gives this one address whatever it is asked, and is handed to no one. */
function scriptAddress(): string {
  const url = URL.createObjectURL(
    new Blob([threadSource(), ";krigletWorker.serve(self)"], { type: "text/javascript" }),
  );
  const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
  try {
    return trustedTypes?.createPolicy("kriglet", { createScriptURL: () => url }).createScriptURL("") ?? url;
  } catch {
    // The page allows no policy of this name. It may still take text, or have a default policy.
    return url;
  }
}

function startWorker(): Worker {
  try {
    return new Worker((address ??= scriptAddress()), { name: "kriglet" });
  } catch (cause) {
    throw /Trusted|Sink type/.test(String(cause)) ? new Error(`${NOT_TRUSTED} (${String(cause)})`) : cause;
  }
}

export function webHost(): Host {
  const { hardwareConcurrency = 2, deviceMemory = 4 }: { hardwareConcurrency?: number; deviceMemory?: number } =
    globalThis.navigator ?? {};
  return {
    cores: hardwareConcurrency,
    memory: deviceMemory * 2 ** 30,
    spawn(onReport, onDeath) {
      const worker = startWorker();
      worker.onmessage = ({ data }: MessageEvent<FromThread>) => onReport(data);
      worker.onmessageerror = () => onDeath("Its answer could not be read.");
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || NOT_STARTED);
      };
      return { post: (order, moved = []) => worker.postMessage(order, moved), terminate: () => worker.terminate() };
    },
  };
}
