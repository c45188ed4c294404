// A pool of worker threads, which take the steps of jobs from one queue as they come free.
import { KrigletError } from "../checks/errors.js";
import type { Progress } from "../checks/options.js";
import { coreBytes } from "../core/bytes.js";
import type { SolvedPiece } from "../simulation/ensemble-task.js";
import type { ToThread, FromThread } from "./messages.js";
import { buffersIn } from "./snapshot.js";
import { workerFailed } from "./steps.js";
import type { Call, StepReply, Session, Step, Executor } from "./steps.js";

export interface Thread {
  post(order: ToThread, moved?: ArrayBuffer[]): void;
  /** Whether it keeps the program from ending. */
  setBusy?(isBusy: boolean): void;
  terminate(): unknown;
}

/** What differs between Node and browsers. */
export interface Host {
  cores: number;
  /** In bytes. */
  memory: number;
  spawn(onReport: (report: FromThread) => void, onDeath: (cause: string) => void): Thread;
}

const MOST_TRIES = 3;

// A step can be cut short only by stopping its thread, and a new one starts cold. So a thread may finish the step of a
// job that has ended, within two limits, in milliseconds. The jobs of a moving slider end before they reach the first.
/** How long one job may wait for such threads. */
const LONGEST_WAIT = 400;
/** How long such a step may go on when no job waits that long. */
const LONGEST_WASTE = 3000;

type Timer = ReturnType<typeof setTimeout>;

interface PoolJob {
  id: number;
  call: Call;
  /** The size of the options, which each thread holds twice: as they came, and as checked. */
  bytes: number;
  isOver: boolean;
  /** Set when it is first in the queue and some thread is busy with a job that has ended. */
  waitTimer?: Timer;
  /** For each solved piece of its path, the copies that no thread has taken. A thread that gets none solves it anew. */
  pieces: { solver: PoolWorker; copies: SolvedPiece[] }[];
  havePath: Set<PoolWorker>;
}

interface QueuedStep {
  job: PoolJob;
  step: Step;
  tries: number;
  onProgress: Progress;
  resolve(reply: StepReply): void;
  reject(error: KrigletError): void;
}

interface PoolWorker {
  thread: Thread;
  /** The jobs whose options it has been sent. */
  jobs: Set<PoolJob>;
  current?: QueuedStep;
  /** Runs while the `current` step is of a job that has ended. */
  wasteTimer?: Timer;
}

export class ThreadPool implements Executor {
  private readonly workers = new Set<PoolWorker>();
  /** Older jobs come first, so that few are in the threads' memory at once. */
  private queue: QueuedStep[] = [];
  private jobCount = 0;
  private core?: Uint8Array;

  constructor(
    private readonly host: Host,
    readonly size: number,
  ) {}

  begin(call: Call): Session {
    const bytes = [...buffersIn(call)].reduce((sum, { byteLength }) => sum + 2 * byteLength, 0);
    const job: PoolJob = { id: this.jobCount++, call, bytes, isOver: false, pieces: [], havePath: new Set() };
    return {
      workers: () => this.size,
      ask: (step, onProgress) =>
        new Promise((resolve, reject) => this.enqueue({ job, step, tries: 0, onProgress, resolve, reject })),
      pathBytes: this.host.memory / 8,
      end: () => this.end(job),
    };
  }

  async close(): Promise<void> {
    this.queue = [];
    await Promise.all([...this.workers].map((worker) => this.stopWorker(worker)));
  }

  private enqueue(queued: QueuedStep): void {
    const isLater = ({ job }: QueuedStep): boolean =>
      job.id > queued.job.id || (job === queued.job && queued.tries > 0);
    const place = this.queue.findIndex(isLater);
    this.queue.splice(place < 0 ? this.queue.length : place, 0, queued);
    this.dispatch();
  }

  private dispatch(): void {
    for (let i = 0; i < this.queue.length; i++) {
      const idle = [...this.workers].filter(({ current }) => !current);
      if (idle.length === 0 && this.workers.size >= this.size) break;
      const queued = this.queue[i];
      const prepared = idle.find(({ jobs }) => jobs.has(queued.job));
      if (!prepared && !this.hasRoomFor(queued)) continue;
      this.queue.splice(i--, 1);
      try {
        this.assign(prepared ?? idle[0] ?? this.startWorker(), queued);
      } catch (cause) {
        queued.reject(workerFailed(`A worker could not be given its job: ${String(cause)}`));
      }
    }
    if (this.queue.length > 0) this.limitWait(this.queue[0].job);
  }

  private limitWait(job: PoolJob): void {
    const wasted = (): PoolWorker[] => [...this.workers].filter(({ current }) => current?.job.isOver);
    if (wasted().length === 0) return;
    job.waitTimer ??= setTimeout(() => {
      job.waitTimer = undefined;
      if (this.queue.some((queued) => queued.job === job)) for (const worker of wasted()) this.replace(worker, "");
    }, LONGEST_WAIT);
  }

  /** Whether one more thread may take up a job. Together they get half of the memory. */
  private hasRoomFor({ job, step }: QueuedStep): boolean {
    const holders = [...this.workers].filter(({ jobs }) => jobs.has(job)).length;
    const bytes = job.bytes + ("workerBytes" in step ? step.workerBytes : 0);
    return holders === 0 || (holders + 1) * bytes <= this.host.memory / 2;
  }

  private startWorker(): PoolWorker {
    const thread = this.host.spawn(
      (report) => this.receive(worker, report),
      (cause) => this.replace(worker, cause),
    );
    const worker: PoolWorker = { thread, jobs: new Set() };
    thread.post({ core: (this.core ??= coreBytes()) });
    thread.setBusy?.(false);
    this.workers.add(worker);
    return worker;
  }

  private assign(worker: PoolWorker, queued: QueuedStep): void {
    const { job, step } = queued;
    const lacksPath = step.kind === "part" && job.pieces.length > 0 && !job.havePath.has(worker);
    const solved = lacksPath
      ? job.pieces.flatMap(({ solver, copies }) => (solver === worker ? [] : (copies.pop() ?? [])))
      : undefined;
    if (solved) job.havePath.add(worker);
    const call = worker.jobs.has(job) ? undefined : job.call;
    worker.thread.post({ job: job.id, step, call, solved }, [...buffersIn(solved)]);
    worker.thread.setBusy?.(true);
    worker.jobs.add(job);
    worker.current = queued;
  }

  private receive(worker: PoolWorker, report: FromThread): void {
    const queued = worker.current;
    if (!queued || !this.workers.has(worker)) return;
    if ("progress" in report) return queued.onProgress(...report.progress);
    if ("fault" in report) return this.replace(worker, report.fault);
    worker.current = undefined;
    clearTimeout(worker.wasteTimer);
    worker.thread.setBusy?.(false);
    const { job, step, resolve } = queued;
    if (!job.isOver && step.kind === "solve" && "answer" in report.reply)
      job.pieces.push({ solver: worker, copies: report.reply.answer as SolvedPiece[] });
    if (!job.isOver) resolve(report.reply);
    this.dispatch();
  }

  /** Stops a worker that cannot go on, and queues its step again. */
  private replace(worker: PoolWorker, cause: string): void {
    const queued = worker.current;
    if (!this.workers.has(worker)) return;
    void this.stopWorker(worker);
    if (queued && !queued.job.isOver) {
      if (++queued.tries < MOST_TRIES) return this.enqueue(queued);
      queued.reject(workerFailed(`${MOST_TRIES} workers in turn failed at one step of this job. The last: ${cause}`));
    }
    this.dispatch();
  }

  private stopWorker(worker: PoolWorker): unknown {
    this.workers.delete(worker);
    clearTimeout(worker.wasteTimer);
    return worker.thread.terminate();
  }

  private end(job: PoolJob): void {
    job.isOver = true;
    clearTimeout(job.waitTimer);
    job.pieces = [];
    this.queue = this.queue.filter((queued) => queued.job !== job);
    for (const worker of this.workers) {
      if (!worker.jobs.delete(job)) continue;
      worker.thread.post({ forget: job.id });
      if (worker.current?.job !== job) continue;
      // Neither the thread nor its timer keeps Node from ending.
      worker.thread.setBusy?.(false);
      worker.wasteTimer = setTimeout(() => this.replace(worker, ""), LONGEST_WASTE);
      worker.wasteTimer.unref?.();
    }
    if (this.queue.length > 0) this.limitWait(this.queue[0].job);
  }
}
