// A worker of a cluster: it takes steps from the queue and has a crew of threads do them.
import { randomUUID } from "node:crypto";
import type { Job } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import type { Crew } from "../parallel/crew.js";
import { FUNCTION_NAMES } from "../parallel/names.js";
import type { Call, Session, Step } from "../parallel/steps.js";
import { causeOf, nameOf, unavailable } from "./address.js";
import { loadPackages, newConnection, open } from "./connection.js";
import { CHANNEL, fieldOf, MISMATCH, pack, QUEUE, unpack, versionOfBuild } from "./protocol.js";
import type { Notice, Ticket } from "./protocol.js";
import { countThreads, HEARTBEAT_MILLISECONDS, signIn, signOut } from "./roster.js";
import { INPUT, Store } from "./store.js";

/** The main thread only passes messages, so it renews its locks on time, and a dead worker's steps can move on soon. */
const QUEUE_RULES = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 5 };
/** How long, and how many, jobs stay loaded with no step under way. */
const IDLE_MILLISECONDS = 30_000;
const MOST_IDLE_JOBS = 2;
const CONNECTING_MILLISECONDS = 30_000;

interface Loaded {
  /** Nothing if the job has ended, or Redis has lost it. */
  session: Promise<Session | undefined>;
  steps: number;
  timer?: NodeJS.Timeout;
}

/** The jobs whose input this worker has fetched, from the longest unused on. */
class Jobs {
  private readonly loaded = new Map<string, Loaded>();

  constructor(
    private readonly redis: Redis,
    private readonly crew: Crew,
    private readonly log: (line: string) => void,
  ) {}

  /** `work` tells whether the job may have more steps. */
  async use(id: string, work: (session: Session) => Promise<boolean>): Promise<void> {
    const job = this.loaded.get(id) ?? { session: this.load(id), steps: 0 };
    this.loaded.delete(id);
    this.loaded.set(id, job);
    clearTimeout(job.timer);
    job.steps++;
    let goesOn = false;
    try {
      const session = await job.session;
      goesOn = session !== undefined && (await work(session));
    } finally {
      if (--job.steps === 0) job.timer = setTimeout(() => this.drop(id), IDLE_MILLISECONDS).unref();
      if (job.steps === 0 && !goesOn) this.drop(id);
      const idle = [...this.loaded].filter(([, { steps }]) => steps === 0);
      for (const [other] of idle.slice(0, -MOST_IDLE_JOBS)) this.drop(other);
    }
  }

  private async load(id: string): Promise<Session | undefined> {
    const input = await new Store(this.redis, id).read(INPUT);
    if (!input) return undefined;
    const call = unpack(input) as Call;
    if (!FUNCTION_NAMES.includes(call.name)) throw new Error("The job names no function of kriglet.");
    this.log(`Working on ${call.name}, job ${id.slice(0, 8)}.`);
    return this.crew.begin(call);
  }

  private drop(id: string): void {
    const job = this.loaded.get(id);
    this.loaded.delete(id);
    clearTimeout(job?.timer);
    job?.session.then((session) => session?.end("over")).catch(() => undefined);
  }
}

async function perform(redis: Redis, jobs: Jobs, { id: ticket = "", data }: Job<Ticket>): Promise<void> {
  const notify = (notice: Notice): Promise<unknown> => redis.publish(CHANNEL, JSON.stringify(notice)).catch(() => 0);
  const asked = unpack(Buffer.from(data.step, "base64")) as Step;
  const [store, field] = [new Store(redis, data.job), fieldOf(asked)];
  if (await store.has(field)) return;
  // The client may have asked before any worker was there.
  const step = asked.kind === "plan" ? { ...asked, workers: Math.max(await countThreads(redis), 1) } : asked;
  await jobs.use(data.job, async (session) => {
    const reply = await session.ask(step, (...progress) => redis.status === "ready" && notify({ ticket, progress }));
    await store.write(field, pack(reply));
    await notify({ ticket });
    return "answer" in reply && (step.kind === "plan" || step.kind === "part");
  });
}

async function connect(redis: Redis, address: RedisOptions): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise((_, reject) => {
    const giveUp = (): void => (reject(unavailable(`${nameOf(address)} does not answer.`)), redis.disconnect());
    timer = setTimeout(giveUp, CONNECTING_MILLISECONDS);
  });
  await Promise.race([open(redis, address), silence]).finally(() => clearTimeout(timer));
}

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
  await connect(redis, address);
  await signIn(redis, entry).catch((error: unknown) => {
    redis.disconnect();
    throw unavailable(`${nameOf(address)} refused a command: ${causeOf(error, address)}`);
  });
  const jobs = new Jobs(redis, crew, log);
  const process = async (job: Job<Ticket>): Promise<void> => {
    const [own, other] = [versionOfBuild(), job.data.version];
    if (own === other) return perform(redis, jobs, job);
    const cure = "Install the same version on every machine.";
    throw new UnrecoverableError(`${MISMATCH}A worker with kriglet ${own} refused a job of kriglet ${other}. ${cure}`);
  };
  const worker = new Worker<Ticket>(QUEUE, process, { ...QUEUE_RULES, connection: redis, concurrency: crew.size });
  let lastComplaint = "";
  const complain = (error: unknown): void => {
    const complaint = causeOf(error, address).replace(MISMATCH, "");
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
    // With Redis gone, the steps under way are left for others.
    await Promise.race([
      worker.close().then(() => (clearInterval(heart), signOut(redis, entry))),
      new Promise((resolve) => redis.on("reconnecting", resolve)),
    ]);
  };
}
