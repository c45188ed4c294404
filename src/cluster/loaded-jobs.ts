// The jobs whose input a cluster's worker has fetched.
import type { Redis } from "ioredis";
import { METHODS } from "../parallel/methods.js";
import type { Call, Session } from "../parallel/steps.js";
import type { ThreadPool } from "../parallel/thread-pool.js";
import { deserialize } from "./protocol.js";
import { INPUT, Store } from "./store.js";

/** How long, and how many, jobs stay loaded with no step under way. */
const IDLE_MILLISECONDS = 30_000;
const MOST_IDLE_JOBS = 2;
/** A job that nobody wants at two checks in a row is dropped in mid-step. */
const CHECK_MILLISECONDS = 1000;

interface FetchedJob {
  /** Nothing if the job has ended, or Redis has lost it. */
  session: Promise<Session | undefined>;
  /** What ends each step that is under way. */
  steps: Set<(goesOn: false) => void>;
  usedAt: number;
  misses: number;
}

export class LoadedJobs {
  /** The least recently used comes first. */
  private readonly loaded = new Map<string, FetchedJob>();

  constructor(
    private readonly redis: Redis,
    private readonly threads: ThreadPool,
    private readonly log: (line: string) => void,
  ) {
    setInterval(() => this.loaded.forEach((job, id) => void this.check(id, job)), CHECK_MILLISECONDS).unref();
  }

  /** `work` tells whether the job may have more steps. It is not waited for once the job is dropped. */
  async use(id: string, work: (session: Session) => Promise<boolean>): Promise<void> {
    const job = this.loaded.get(id) ?? { session: this.load(id), steps: new Set(), usedAt: 0, misses: 0 };
    this.loaded.delete(id);
    this.loaded.set(id, job);
    let [goesOn, end] = [false, (goesOn: false): void => void goesOn];
    try {
      goesOn = await new Promise<boolean>((resolve, reject) => {
        job.steps.add((end = resolve));
        job.session.then((session) => session !== undefined && work(session)).then(resolve, reject);
      });
    } finally {
      job.steps.delete(end);
      job.usedAt = performance.now();
      if (job.steps.size === 0 && !goesOn) this.drop(id, job);
      const idle = [...this.loaded].filter(([, { steps }]) => steps.size === 0);
      for (const other of idle.slice(0, -MOST_IDLE_JOBS)) this.drop(...other);
    }
  }

  private async load(id: string): Promise<Session | undefined> {
    const input = await new Store(this.redis, id).read(INPUT);
    if (!input) return undefined;
    const call = deserialize(input) as Call;
    if (!METHODS.some(({ name }) => name === call.name)) throw new Error("The job names no function of kriglet.");
    this.log(`Working on ${call.name}, job ${id.slice(0, 8)}.`);
    return this.threads.begin(call);
  }

  private async check(id: string, job: FetchedJob): Promise<void> {
    if (job.steps.size === 0)
      return performance.now() - job.usedAt > IDLE_MILLISECONDS ? this.drop(id, job) : undefined;
    const isWanted = this.redis.status !== "ready" || (await new Store(this.redis, id).isWanted().catch(() => true));
    job.misses = isWanted ? 0 : job.misses + 1;
    if (job.misses !== 2) return;
    this.log(`Nobody waits for job ${id.slice(0, 8)} any more.`);
    this.drop(id, job);
  }

  private drop(id: string, job: FetchedJob): void {
    if (this.loaded.get(id) === job) this.loaded.delete(id);
    job.session.then((session) => session?.end("over")).catch(() => undefined);
    for (const end of job.steps) end(false);
  }
}
