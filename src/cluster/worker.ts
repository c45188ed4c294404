// A worker of a cluster: it takes steps from the queue and has a thread pool do them.
import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { Job } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import type { Step } from "../parallel/steps.js";
import type { ThreadPool } from "../parallel/thread-pool.js";
import { causeOf, clusterUnavailable, commandRefused, nameOf } from "./address.js";
import { loadPackages, newConnection, open, queuePrefix } from "./connection.js";
import { countThreads, HEARTBEAT_MILLISECONDS, signIn, signOut } from "./heartbeat.js";
import { LoadedJobs } from "./loaded-jobs.js";
import { CHANNEL, deserialize, fieldOf, MISMATCH, QUEUE, SAME_VERSION, serialize, versionOfBuild } from "./protocol.js";
import type { Notice, Ticket } from "./protocol.js";
import { Store } from "./store.js";

/** The main thread only passes messages, so it renews its locks on time, and a dead worker's steps can move on soon. */
const QUEUE_RULES = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 5 };
const CONNECTING_MILLISECONDS = 30_000;
const STOPPING_MILLISECONDS = 5000;

/** Returns whether it computed anything, which BullMQ records. */
async function perform(redis: Redis, jobs: LoadedJobs, { id: ticket = "", data }: Job<Ticket>): Promise<boolean> {
  const notify = (notice: Notice): Promise<unknown> => redis.publish(CHANNEL, JSON.stringify(notice)).catch(() => 0);
  const asked = deserialize(Buffer.from(data.step, "base64")) as Step;
  const [store, field] = [new Store(redis, data.job), fieldOf(asked)];
  const [isDone, isWanted] = await Promise.all([store.has(field), store.isWanted()]);
  if (isDone || !isWanted) return false;
  // The client may have asked before any worker was there.
  const step = asked.kind === "plan" ? { ...asked, workers: Math.max(await countThreads(redis), 1) } : asked;
  await jobs.use(data.job, async (session) => {
    const reply = await session.ask(step, (...progress) => redis.status === "ready" && notify({ ticket, progress }));
    await store.write(field, serialize(reply));
    await notify({ ticket });
    return "answer" in reply && (step.kind === "plan" || step.kind === "part");
  });
  return true;
}

/** Whether `action` ends within so many milliseconds. */
const endsWithin = (action: Promise<unknown>, milliseconds: number): Promise<boolean> =>
  Promise.race([action.then(() => true), pause(milliseconds, false, { ref: false })]);

/** Resolves once it listens, with the way to stop it after the steps that it has begun. */
export async function startWorker(
  address: RedisOptions,
  threads: ThreadPool,
  log: (line: string) => void,
): Promise<() => Promise<void>> {
  const packages = await loadPackages();
  const { UnrecoverableError, Worker } = packages.bullmq;
  let isDemoted = false;
  const redis = newConnection(packages, address, () => (isDemoted = true));
  const entry = `${threads.size} ${randomUUID()}`;
  if (!(await endsWithin(open(redis, address), CONNECTING_MILLISECONDS))) {
    redis.disconnect();
    throw clusterUnavailable(`${nameOf(address)} does not answer.`);
  }
  await signIn(redis, entry).catch((error: unknown) => {
    redis.disconnect();
    throw commandRefused(error, address);
  });
  const jobs = new LoadedJobs(redis, threads, log);
  const process = async (job: Job<Ticket>): Promise<boolean> => {
    const [own, other] = [versionOfBuild(), job.data.version];
    if (own === other) return perform(redis, jobs, job);
    throw new UnrecoverableError(
      `${MISMATCH}A worker with kriglet ${own} refused a job of kriglet ${other}. ${SAME_VERSION}`,
    );
  };
  const settings = { connection: redis, prefix: await queuePrefix(redis), concurrency: threads.size };
  const worker = new Worker<Ticket>(QUEUE, process, { ...QUEUE_RULES, ...settings });
  let lastMessage = "";
  const logError = (error: unknown): void => {
    const message = causeOf(error, address).replace(MISMATCH, "");
    // A step that was cleared away under a worker is done again if it is wanted.
    if (/^(Missing (lock|key)|could not renew|UNBLOCKED)/.test(message)) return;
    if (redis.status === "ready" && message !== lastMessage) log((lastMessage = message));
  };
  worker.on("error", logError).on("failed", (_, error) => logError(error));
  const beat = (): unknown => redis.status === "ready" && signIn(redis, entry).catch(logError);
  const heartbeat = setInterval(beat, HEARTBEAT_MILLISECONDS);
  const onLoss = (): void => {
    log(`${nameOf(address)} ${isDemoted ? "has become a replica. Waiting for a primary" : "is gone. Waiting for it"}.`);
    // Signing in is a write, which waits until the address leads to a primary.
    redis.once("ready", async () => {
      await beat();
      isDemoted = false;
      log(`${nameOf(address)} is back.`);
      redis.once("reconnecting", onLoss);
    });
  };
  redis.once("reconnecting", onLoss);
  return async () => {
    const watch = async (): Promise<void> => {
      while (await endsWithin(redis.ping(), STOPPING_MILLISECONDS))
        await pause(HEARTBEAT_MILLISECONDS, 0, { ref: false });
    };
    // With Redis gone, the steps under way are left for others.
    await Promise.race([worker.close().then(() => (clearInterval(heartbeat), signOut(redis, entry))), watch()]);
  };
}
