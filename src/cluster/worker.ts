// A worker of a cluster: it takes steps from the queue and has a crew of threads do them.
import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { Job } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import type { Crew } from "../parallel/crew.js";
import type { Step } from "../parallel/steps.js";
import { causeOf, nameOf, unavailable } from "./address.js";
import { loadPackages, newConnection, open } from "./connection.js";
import { LoadedJobs } from "./loaded-jobs.js";
import { CHANNEL, fieldOf, MISMATCH, pack, QUEUE, unpack, versionOfBuild } from "./protocol.js";
import type { Notice, Ticket } from "./protocol.js";
import { countThreads, HEARTBEAT_MILLISECONDS, signIn, signOut } from "./roster.js";
import { Store } from "./store.js";

/** The main thread only passes messages, so it renews its locks on time, and a dead worker's steps can move on soon. */
const QUEUE_RULES = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 5 };
const CONNECTING_MILLISECONDS = 30_000;
const PARTING_MILLISECONDS = 5000;

/** Returns whether it computed anything, which BullMQ records. */
async function perform(redis: Redis, jobs: LoadedJobs, { id: ticket = "", data }: Job<Ticket>): Promise<boolean> {
  const notify = (notice: Notice): Promise<unknown> => redis.publish(CHANNEL, JSON.stringify(notice)).catch(() => 0);
  const asked = unpack(Buffer.from(data.step, "base64")) as Step;
  const [store, field] = [new Store(redis, data.job), fieldOf(asked)];
  const [isDone, isWanted] = await Promise.all([store.has(field), store.isWanted()]);
  if (isDone || !isWanted) return false;
  // The client may have asked before any worker was there.
  const step = asked.kind === "plan" ? { ...asked, workers: Math.max(await countThreads(redis), 1) } : asked;
  await jobs.use(data.job, async (session) => {
    const reply = await session.ask(step, (...progress) => redis.status === "ready" && notify({ ticket, progress }));
    await store.write(field, pack(reply));
    await notify({ ticket });
    return "answer" in reply && (step.kind === "plan" || step.kind === "part");
  });
  return true;
}

/** Whether Redis has done something within some milliseconds. */
const isPrompt = (action: Promise<unknown>, milliseconds: number): Promise<boolean> =>
  Promise.race([action.then(() => true), pause(milliseconds, false, { ref: false })]);

/** Resolves once it listens, with the way to stop it after the steps that it has begun. */
export async function startWorker(
  address: RedisOptions,
  crew: Crew,
  log: (line: string) => void,
): Promise<() => Promise<void>> {
  const packages = await loadPackages();
  const { UnrecoverableError, Worker } = packages.bullmq;
  const redis = newConnection(packages, address);
  const entry = `${crew.size} ${randomUUID()}`;
  if (!(await isPrompt(open(redis, address), CONNECTING_MILLISECONDS))) {
    redis.disconnect();
    throw unavailable(`${nameOf(address)} does not answer.`);
  }
  await signIn(redis, entry).catch((error: unknown) => {
    redis.disconnect();
    throw unavailable(`${nameOf(address)} refused a command: ${causeOf(error, address)}`);
  });
  const jobs = new LoadedJobs(redis, crew, log);
  const process = async (job: Job<Ticket>): Promise<boolean> => {
    const [own, other] = [versionOfBuild(), job.data.version];
    if (own === other) return perform(redis, jobs, job);
    const cure = "Install the same version on every machine.";
    throw new UnrecoverableError(`${MISMATCH}A worker with kriglet ${own} refused a job of kriglet ${other}. ${cure}`);
  };
  const worker = new Worker<Ticket>(QUEUE, process, { ...QUEUE_RULES, connection: redis, concurrency: crew.size });
  let lastComplaint = "";
  const complain = (error: unknown): void => {
    const complaint = causeOf(error, address).replace(MISMATCH, "");
    // A step that was cleared away under a worker is done again if it is wanted.
    if (/^(Missing (lock|key)|could not renew)/.test(complaint)) return;
    if (redis.status === "ready" && complaint !== lastComplaint) log((lastComplaint = complaint));
  };
  worker.on("error", complain).on("failed", (_, error) => complain(error));
  const beat = (): unknown => redis.status === "ready" && signIn(redis, entry).catch(complain);
  const heart = setInterval(beat, HEARTBEAT_MILLISECONDS);
  const onLoss = (): void => {
    log(`${nameOf(address)} is gone. Waiting for it.`);
    redis.once("ready", () => (log(`${nameOf(address)} is back.`), beat(), redis.once("reconnecting", onLoss)));
  };
  redis.once("reconnecting", onLoss);
  return async () => {
    const watch = async (): Promise<void> => {
      while (await isPrompt(redis.ping(), PARTING_MILLISECONDS)) await pause(HEARTBEAT_MILLISECONDS, 0, { ref: false });
    };
    // With Redis gone, the steps under way are left for others.
    await Promise.race([worker.close().then(() => (clearInterval(heart), signOut(redis, entry))), watch()]);
  };
}
