// Loaded before the command, to tell the parent on descriptor 3 what the process has used.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { peakBytes } from "./peak.mjs";

if (isMainThread)
  process.once("exit", () => {
    const { user, system } = process.cpuUsage();
    writeSync(3, JSON.stringify({ cpu: (user + system) / 1e6, peakBytes: peakBytes() }));
  });
