// Redis as hosts provide it: behind an address that fails over, as a Redis Cluster, and with a limit on memory.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { createCluster } from "../../dist/cluster/index.js";
import { krige } from "../../dist/index.js";
import { checkAddress, commandRefused } from "../../src/cluster/address.js";
import { bitsOf } from "../parallel/cases.js";
import { failure, tiles } from "../parallel/pools.js";
import { describeWithRedis, freePort, startRedis, startWorker } from "./redis.js";

const job = tiles(3);
const expected = bitsOf(krige(job));
const portOf = ({ url }) => new URL(url).port;

function testCluster(redis, timeout) {
  const cluster = createCluster({ redis, timeout });
  onTestFinished(() => cluster.close());
  return cluster;
}

/** Like a name in DNS, it leads new connections to its `target` of the moment, and leaves the others where they are. */
async function addressOf(target) {
  const address = { target };
  const server = createServer((socket) =>
    pipeline(socket, connect(portOf(address.target), "127.0.0.1"), socket, () => 0),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(address, { url: target.url.replace(portOf(target), server.address().port) });
}

test("a URL may name the version of IP", () => {
  expect(checkAddress("redis://host:1/2?family=0")).toMatchObject({ host: "host", port: 1, db: 2, family: 0 });
  expect(() => checkAddress("redis://host?family=5")).toThrow(/family=0\|4\|6/);
});

test.each([
  ["OOM command not allowed when used memory > 'maxmemory'. script: 1f0c, on @user_script:3.", /out of memory/],
  [
    "ERR Error running script (call to f_1f0c): @user_script:3: @user_script: 3: -OOM command not allowed when used memory > 'maxmemory'.",
    /out of memory/,
  ],
  ["ERR Error running script (call to f_1f0c): @user_script:3: @user_script: 3: -MISCONF No disk", /command: MISCONF/],
  ["MOVED 3999 127.0.0.1:6381", /one shard/],
])("the reply %j is put without its script", (reply, cause) => {
  const { message } = commandRefused(new Error(reply), {});
  expect(message).toMatch(cause);
  expect(message).not.toMatch(/script|1f0c/);
});

describeWithRedis("a hosted Redis", () => {
  test("fails over in the middle of a job, which goes on; a replica that stays one is named", async () => {
    const [old, promoted] = [await startRedis(), await startRedis()];
    const address = await addressOf(old);
    const worker = await startWorker(address.url);
    const demote = (redis, primary) => redis.client.replicaof("127.0.0.1", portOf(primary));
    let failover;
    const onProgress = () => void (failover ??= ((address.target = promoted), demote(old, promoted)));
    const long = tiles(8);
    expect(bitsOf(await testCluster(address.url).krige({ ...long, onProgress }))).toBe(bitsOf(krige(long)));
    expect(await promoted.finishedSteps()).not.toEqual([]);
    await worker.until(/has become a replica[^]*is back/);

    await expect(testCluster(old.url).krige(job)).rejects.toMatchObject(
      failure("cluster-unavailable", /is a read-only/),
    );
    let demotion;
    const stuck = testCluster(address.url, 1500).krige({
      ...long,
      onProgress: () => void (demotion ??= demote(promoted, old)),
    });
    await expect(stuck).rejects.toMatchObject(failure("cluster-unavailable", /has been a read-only replica/));
  });

  test("is a Redis Cluster of one shard", async () => {
    const redis = await startRedis("--cluster-enabled", "yes", "--cluster-port", await freePort());
    await redis.client.cluster("ADDSLOTSRANGE", 0, 16383);
    await redis.until(/Cluster state changed: ok/);
    await redis.startWorker();
    expect(bitsOf(await testCluster(`${redis.url}?family=0`).krige(job))).toBe(expected);
  });
});
