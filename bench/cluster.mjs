// What one part of a job costs Redis, the client and a worker, from which docs/workers.md estimates a cluster's limits.
// It starts its own redis-server and worker. Run `npm run build` first.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { createCluster } from "kriglet/cluster";
import { gridOf } from "./inputs.mjs";
import kriging from "./workloads/kriging.mjs";

async function started(command, words, pattern) {
  const child = spawn(command, words);
  process.on("exit", () => child.kill("SIGKILL"));
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => pattern.test(text) && resolve());
    child.on("error", reject).on("exit", () => reject(new Error(`${command} ended.`)));
  });
}

const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
const { port } = probe.address();
await once(probe.close(), "close");
const [url, folder] = [`redis://127.0.0.1:${port}`, mkdtempSync(join(tmpdir(), "kriglet-"))];
await started("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", folder], /Ready to/);
await started(process.execPath, ["dist/cli/main.js", "worker", "--redis", url, "--workers", "1"], /listens/);

const redis = new Redis(url);
async function counters() {
  const info = await redis.info("cpu", "stats");
  const read = (name) => Number(new RegExp(`^${name}:(.*)`, "m").exec(info)[1]);
  const { user, system } = process.cpuUsage();
  return {
    "elapsed ms": performance.now(),
    "Redis CPU ms": 1000 * (read("used_cpu_sys") + read("used_cpu_user")),
    "client CPU ms": (user + system) / 1000,
    "MB into Redis": read("total_net_input_bytes") / 1e6,
    "MB out of Redis": read("total_net_output_bytes") / 1e6,
  };
}

const options = { ...kriging["local-2d"].options(), targets: gridOf(4096, 4096) };
const before = await counters();
const sizes = [];
for await (const { indices } of createCluster({ redis: url }).stream.krige(options)) sizes.push(indices.length);
const after = await counters();
console.log(`${sizes.length} parts of ${sizes[0]} cells. For each:`);
for (const name of Object.keys(after))
  console.log(((after[name] - before[name]) / sizes.length).toFixed(2).padStart(8), name);
rmSync(folder, { recursive: true });
process.exit();
