// A real Redis on loopback, and real workers, for the length of a test.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { describe, onTestFinished } from "vitest";
import { COMMAND } from "../cli/kriglet.js";
import { scratchFolder } from "../package/folders.js";

export const PASSWORD = "sw0rd/fish";

/** Whether the tests of `title` are to be skipped, which they say. In CI they never are. */
export function lacksRedis(title) {
  const skip =
    Boolean(spawnSync("redis-server", ["--version"]).error) && ["", "false", "0"].includes(process.env.CI ?? "");
  if (skip) process.stderr.write(`Skipped the cluster tests "${title}": there is no redis-server on PATH.\n`);
  return skip;
}

export const describeWithRedis = (title, define) => describe.skipIf(lacksRedis(title))(title, define);

/** A process that is killed with the test. `until` waits for a pattern in all that it has printed. */
export function launch(command, words, options) {
  const child = spawn(command, words, options);
  const exited = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => ((output += text), child.emit("output")));
  const kill = async (signal = "SIGKILL") => (child.kill(signal), exited);
  onTestFinished(() => kill());
  async function until(pattern) {
    const tooLate = exited.then(() => pattern.test(output) || Promise.reject(new Error(`${command} ended: ${output}`)));
    tooLate.catch(() => undefined);
    while (!pattern.test(output)) await Promise.race([once(child, "output"), tooLate]);
  }
  return { child, exited, kill, until, output: () => output };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startWorker(url, threads = 1, command = COMMAND) {
  const worker = launch(process.execPath, [command, "worker", "--redis", url, "--workers", threads]);
  await worker.until(/listens to/);
  return worker;
}

/** It keeps nothing over a restart unless `settings` say so. */
export async function startRedis(...settings) {
  const [port, dir] = [await freePort(), scratchFolder()];
  const words = ["--bind", "127.0.0.1", "--port", port, "--dir", dir, "--save", "", "--requirepass", PASSWORD];
  const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  let server;
  async function start() {
    server = launch("redis-server", [...words, ...settings].map(String));
    await server.until(/Ready to accept/);
  }
  await start();
  const client = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => undefined);
  onTestFinished(() => client.disconnect());
  return {
    url,
    client,
    start,
    stop: (signal) => server.kill(signal),
    signal: (name) => server.child.kill(name),
    until: (pattern) => server.until(pattern),
    startWorker: (threads, command) => startWorker(url, threads, command),
    /** All steps that workers have finished, by BullMQ's own record. */
    async finishedSteps() {
      const events = await client.xrange("bull:kriglet:events", "-", "+");
      return events
        .filter(([, fields]) => fields[1] === "completed" && fields[5] === "true")
        .map(([, fields]) => fields[3].slice(33));
    },
    /** The keys of jobs and of their steps. */
    leftovers: async () => (await client.keys("*")).filter((key) => /[0-9a-f]{8}/.test(key)),
  };
}
