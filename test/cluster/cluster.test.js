import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join, resolve } from "node:path";
import { pipeline } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import { inspect } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { createCluster } from "../../dist/cluster/index.js";
import * as kriglet from "../../dist/index.js";
import { createPool } from "../../dist/parallel/node.js";
import { fieldOf, deserialize } from "../../src/cluster/protocol.js";
import { Store } from "../../src/cluster/store.js";
import { copyOfPackage, scratchFolder } from "../package/folders.js";
import { bitsOf, runCases, scatter } from "../parallel/cases.js";
import { assembled, expectCausesAndCures, failure, tiles } from "../parallel/pools.js";
import { expectRefusal } from "../support/assertions.js";
import { describeWithRedis, launch, PASSWORD, startRedis } from "./redis.js";

const job = tiles(8);
const expected = bitsOf(kriglet.krige(job));

function testCluster(redis, timeout) {
  const cluster = createCluster({ redis, timeout });
  onTestFinished(() => cluster.close());
  return cluster;
}

/** An `onProgress` that calls `act` once, when a third is done. `acted()` gives what that returned. */
function partWay(act) {
  let outcome;
  const onProgress = (done, total) => void (3 * done >= total && (outcome ??= Promise.resolve(act())));
  return { onProgress, acted: () => outcome ?? Promise.reject(new Error("The job never got that far.")) };
}

/** A step stays active for a moment after its reply is stored, and then nobody would miss its worker. */
async function hasUnansweredStep(client) {
  const [ticket] = await client.lrange("bull:kriglet:active", 0, 0);
  if (!ticket) return false;
  const data = JSON.parse(await client.hget(`bull:kriglet:${ticket}`, "data"));
  return !(await new Store(client, data.job).has(fieldOf(deserialize(Buffer.from(data.step, "base64")))));
}

test.each([
  undefined,
  `http://:${PASSWORD}@host`,
  `redis://:${PASSWORD}@host`,
  "redis://user:123/sw0rd@host",
  "redis://host?password=sw0rd",
  { url: "http://:sw0rd@host" },
])("an address that is no URL of Redis is refused without being repeated (%#)", (redis) => {
  expectRefusal(() => createCluster({ redis }), "invalid-input", "redis", /^(?!.*sw0rd).*redis:\/\//);
  expect(() => createCluster(redis)).toThrow(/^(?!.*sw0rd)/);
  expect(() => createCluster({ redis: { path: "redis://:sw0rd@host" } })).toThrow(/^redis has a URL(?!.*sw0rd)/);
});

test.each([
  `redis://:${PASSWORD}@host`,
  `rediss://user:sw0rd@${"long".repeat(20)}@host`,
  "redis://host?password=sw0rd",
])("a URL in the wrong place is quoted without its password (%#)", (url) => {
  const withoutPassword = /^(?!.*sw0rd).*, not "redis/;
  expect(() => createPool(url)).toThrow(withoutPassword);
  expect(() => createCluster({ redis: url.replace(/:\/\/.*/, "://host"), timeout: url })).toThrow(withoutPassword);
});

describeWithRedis("a cluster", () => {
  test("gives the bits of the plain calls, and leaves nothing in Redis", async () => {
    const redis = await startRedis();
    await Promise.all([redis.startWorker(2), redis.startWorker(1)]);
    const cluster = testCluster(redis.url);
    expect(await runCases(cluster)).toEqual(await runCases(kriglet));
    await expect(cluster.krige({ ...job, mean: true })).rejects.toMatchObject({ code: "invalid-input", path: "mean" });
    await expectCausesAndCures(cluster);
    await vi.waitFor(async () => expect(await redis.leftovers()).toEqual([]));
  });

  test("stores a large input once, and serves two equal calls at once", async () => {
    const redis = await startRedis();
    await redis.startWorker(2);
    const large = { ...tiles(3), samples: scatter(400_000, "xy", 9) };
    const result = await testCluster(redis.url).krige(large);
    expect(bitsOf(result)).toBe(bitsOf(kriglet.krige(large)));
    const received = Number(/total_net_input_bytes:(\d+)/.exec(await redis.client.info("stats"))[1]);
    expect(received / (24 * 400_000)).toBeLessThan(1.2);
    const both = await Promise.all([0, 1].map(() => testCluster(redis.url).krige(job)));
    expect(both.map(bitsOf)).toEqual([expected, expected]);
  });

  test("gives the same result when a worker is killed in mid-job", async () => {
    const redis = await startRedis();
    const victim = await redis.startWorker();
    const { onProgress, acted } = partWay(async () => {
      // It is frozen until it is caught in the middle of a step.
      for (;;) {
        victim.child.kill("SIGSTOP");
        await pause(50);
        if (await hasUnansweredStep(redis.client)) break;
        victim.child.kill("SIGCONT");
        await pause(5);
      }
      await victim.kill();
      await redis.startWorker();
    });
    expect(bitsOf(await testCluster(redis.url).krige({ ...job, onProgress }))).toBe(expected);
    await acted();
    const events = await redis.client.xrange("bull:kriglet:events", "-", "+");
    expect(events.map(([, fields]) => fields[1])).toContain("stalled");
  });

  test.each([
    ["with no data", "SIGKILL", []],
    ["with its data", "SIGTERM", ["--appendonly", "yes"]],
  ])("gives the same result when Redis restarts %s", async (_, signal, settings) => {
    const redis = await startRedis(...settings);
    const worker = await redis.startWorker();
    const { onProgress, acted } = partWay(() =>
      redis
        .stop(signal)
        .then(() => pause(700))
        .then(redis.start),
    );
    expect(bitsOf(await testCluster(redis.url).krige({ ...job, onProgress }))).toBe(expected);
    await acted();
    expect(worker.output()).toMatch(/is gone.*is back/s);
    expect(worker.output()).not.toContain("sw0rd");
  });

  test("resumes an interrupted call without redoing a part", async () => {
    const redis = await startRedis();
    await redis.startWorker();
    const controller = new AbortController();
    const { onProgress } = partWay(() => controller.abort());
    const first = testCluster(redis.url).krige({ ...job, onProgress, signal: controller.signal });
    await expect(first).rejects.toMatchObject({ name: "AbortError" });
    expect(await redis.client.llen("bull:kriglet:wait")).toBe(0);
    expect((await redis.finishedSteps()).length).toBeLessThan(20);
    expect(bitsOf(await testCluster(redis.url).krige(job))).toBe(expected);
    const parts = (await redis.finishedSteps()).filter((step) => /^\d/.test(step));
    expect(parts.sort()).toEqual(Array.from({ length: 32 }, (_, i) => `${2 * i}-${2 * i + 2}`).sort());
  });

  test("frees its workers from a long step that is aborted", async () => {
    const redis = await startRedis();
    const worker = await redis.startWorker();
    const [cluster, controller] = [testCluster({ url: redis.url }), new AbortController()];
    const endless = { samples: scatter(900_000, "xy", 5), maxLag: 200, lags: 3, signal: controller.signal };
    await expect(cluster.variogramMap({ ...endless, onProgress: () => controller.abort() })).rejects.toThrow(/abort/);
    expect(bitsOf(await cluster.krige(job))).toBe(expected);
    expect(worker.output()).toMatch(/Nobody waits/);
  });

  test("does not take a slow line for a silent Redis", async () => {
    const redis = await startRedis();
    await redis.startWorker();
    const { port } = new URL(redis.url);
    const line = createServer((socket) => {
      const far = connect(port, "127.0.0.1");
      socket.pipe(far);
      pipeline(
        far,
        async function* (chunks) {
          for await (const chunk of chunks) yield pause(chunk.length / 250, chunk);
        },
        socket,
        () => undefined,
      );
    });
    await once(line.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void line.close());
    const slow = testCluster(redis.url.replace(port, line.address().port), 1500);
    expect(bitsOf(await slow.krige(tiles(3)))).toBe(bitsOf(kriglet.krige(tiles(3))));
  });

  test("resumes a stream of realizations with the seed that was drawn", async () => {
    const redis = await startRedis();
    await redis.startWorker();
    const options = { ...tiles(1), realizations: 40 };
    const [cluster, realizations] = [testCluster(redis.url), []];
    const first = cluster.stream.simulateGaussian(options);
    for await (const { values } of first) if (realizations.push(values) > 20) break;
    const second = cluster.stream.simulateGaussian({ realizations: 40, resume: first.checkpoint, ...tiles(1) });
    for await (const { index, values } of second) {
      expect(index).toBeGreaterThan(0);
      realizations[index] = values;
    }
    expect(bitsOf(realizations)).toBe(
      bitsOf(kriglet.simulateGaussian({ ...options, seed: second.result.seed }).realizations),
    );
  });

  test("removes a stream's parts as they are taken, and resumes it from its checkpoint", async () => {
    const redis = await startRedis();
    await redis.startWorker();
    const options = { ...job, search: { radius: 4 } };
    const [{ estimate, warnings }, streamed] = [kriglet.krige(options), []];
    const first = testCluster(redis.url).stream.krige(options);
    for await (const tile of first) {
      if (streamed.push(tile) < 20) continue;
      const [key] = await redis.client.keys(`kriglet:job:${"?".repeat(32)}`);
      expect((await redis.client.hkeys(key)).filter((field) => /^\d+-\d+$/.test(field)).length).toBeLessThan(7);
      break;
    }
    const cluster = testCluster(redis.url);
    expectRefusal(() => cluster.stream.krige({ ...job, resume: first.checkpoint }), "invalid-input", "resume");
    const second = cluster.stream.krige({ ...options, resume: first.checkpoint });
    for await (const tile of second) streamed.push(tile);
    expect(streamed).toHaveLength(32);
    expect(bitsOf(assembled(streamed, estimate.length))).toBe(bitsOf(estimate));
    expect(second.result.warnings).toEqual(warnings);
    expect(warnings[0].code).toBe("unestimated");
  });

  test("is refused by a worker of another version", async () => {
    const [redis, folder] = [await startRedis(), scratchFolder()];
    const { version } = JSON.parse(readFileSync("package.json"));
    copyOfPackage(folder);
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    for (const name of readdirSync("dist").filter((file) => /^chunk.*\.js$/.test(file)))
      writeFileSync(
        join(folder, "dist", name),
        readFileSync(`dist/${name}`, "utf8").replace(`"${version}"`, '"99.0.0"'),
      );
    await redis.startWorker(1, join(folder, "dist/cli/main.js"));
    const message = new RegExp(`99\\.0\\.0.* refused .*${version}`);
    await expect(testCluster(redis.url).krige(job)).rejects.toMatchObject({
      ...failure("version-mismatch", message),
      cause: expect.not.stringContaining("Install"),
      cures: [{ action: "Install the same version on every machine." }],
    });
  });

  test("says so when no worker listens, when Redis falls silent, and when it is gone", async () => {
    const redis = await startRedis();
    const attempt = (cluster, message) =>
      expect(cluster.krige(job)).rejects.toMatchObject(failure("cluster-unavailable", message));
    const cluster = testCluster(redis.url, 1000);
    await attempt(cluster, /No worker .* kriglet worker/);
    redis.signal("SIGSTOP");
    await Promise.all([cluster, testCluster(redis.url, 1000)].map((each) => attempt(each, /has not answered/)));
    await redis.stop();
    await attempt(testCluster(redis.url), /ECONNREFUSED/);
    await redis.start();
    await redis.startWorker();
    expect(bitsOf(await cluster.krige(job))).toBe(expected);
    await redis.client.config("SET", "requirepass", "another");
    await pause(1100); // An idle cluster lets go of its connections.
    await attempt(cluster, /WRONGPASS/);
  });

  test("says so when Redis refuses the password or the database, or is full", async () => {
    const redis = await startRedis("--maxmemory", "4mb");
    await redis.startWorker();
    for (const [url, message] of [
      [redis.url.replace("fish", "fist"), /WRONGPASS/],
      [`${redis.url}/99`, /out of range/],
      [redis.url, /is out of memory \(OOM\)\. Raise its maxmemory/],
    ]) {
      const error = await testCluster(url)
        .krige(job)
        .catch((reason) => reason);
      expect(error.message).toMatch(message);
      expect(inspect(error, { depth: 9, showHidden: true })).not.toContain("sw0rd");
    }
  });

  test("lets Node end when it is idle, and prints nothing", async () => {
    const redis = await startRedis();
    await redis.startWorker();
    const options = { maxLag: 9, samples: { x: [1, 2, 9], y: [2, 3, 5], value: [3, 4, 1] } };
    const script = `require("kriglet/cluster").createCluster({ redis: "${redis.url}" })
      .variogram(${JSON.stringify(options)}).then(({ dimensions }) => process.stdout.write("in " + dimensions))`;
    const program = launch(process.execPath, ["-e", script]);
    expect(await program.exited).toEqual([0, null]);
    expect(program.output()).toBe("in 2");
  });
});
