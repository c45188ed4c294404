// The command `worker`.
import { counted } from "../../checks/errors.js";
import { nameOf } from "../../cluster/address.js";
import { versionOfBuild } from "../../cluster/protocol.js";
import { startWorker } from "../../cluster/worker.js";
import { nodeHost } from "../../parallel/node-host.js";
import { threadPoolOn } from "../../parallel/pool.js";
import { Terminal } from "../run/terminal.js";
import { addressOf } from "../run/workers.js";
import { UsageError } from "../settings/failures.js";
import { settle } from "../settings/settle.js";
import type { Given } from "../settings/settle.js";
import type { Usage } from "../settings/usage.js";

export const WORKER_USAGE: Usage = { name: "worker", flags: ["redis", "workers", "quiet"], algorithms: {} };

export async function serveCluster(given: Given): Promise<void> {
  const { redis, workers, quiet } = await settle(WORKER_USAGE, undefined, given);
  if (redis === undefined) throw new UsageError("Name the cluster's Redis with --redis redis://host:6379");
  const [address, threads, terminal] = [addressOf(redis), threadPoolOn(nodeHost(), { workers }), new Terminal(quiet)];
  const stop = await startWorker(address, threads, (line) => terminal.note(line));
  const onSignal = (): void => {
    process.off("SIGINT", onSignal).off("SIGTERM", onSignal);
    terminal.note("Finishing the steps under way. Press Ctrl-C again to leave them to other workers.");
    void stop().finally(() => process.exit());
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  terminal.note(`kriglet ${versionOfBuild()} listens to ${nameOf(address)} with ${counted(threads.size, "thread")}.`);
}
