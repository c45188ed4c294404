// Threads that do the steps of jobs as they come free.
import { KrigletError } from "../checks/errors.js";
import type { Progress } from "../checks/options.js";
import type { Order, Report } from "./messages.js";
import { buffersIn } from "./snapshot.js";
import type { Call, Reply, Session, Step, Workforce } from "./steps.js";

export interface Thread {
  post(order: Order): void;
  /** Whether it keeps the program from ending. */
  setBusy?(isBusy: boolean): void;
  terminate(): unknown;
}

/** Node or a browser. */
export interface Host {
  cores: number;
  /** In bytes. */
  memory: number;
  spawn(onReport: (report: Report) => void, onDeath: (cause: string) => void): Thread;
}

const MOST_TRIES = 3;
/** A thread that is busy with a job that has ended may take this long to finish, since a new one takes time too. */
const GRACE_MILLISECONDS = 250;

interface Engagement {
  id: number;
  call: Call;
  /** Of the options, which each thread holds twice: as they came, and as checked. */
  bytes: number;
  isOver: boolean;
}

interface Errand {
  job: Engagement;
  step: Step;
  tries: number;
  onProgress: Progress;
  resolve(reply: Reply): void;
  reject(error: KrigletError): void;
}

interface Member {
  thread: Thread;
  /** Those whose options it has. */
  jobs: Set<Engagement>;
  errand?: Errand;
}

export class Crew implements Workforce {
  private readonly members = new Set<Member>();
  /** Older jobs come first, so that few are in the threads' memory at once. */
  private queue: Errand[] = [];
  private jobCount = 0;

  constructor(
    private readonly host: Host,
    readonly size: number,
  ) {}

  begin(call: Call): Session {
    const bytes = [...buffersIn(call)].reduce((sum, { byteLength }) => sum + 2 * byteLength, 0);
    const job = { id: this.jobCount++, call, bytes, isOver: false };
    return {
      workers: () => this.size,
      ask: (step, onProgress) =>
        new Promise((resolve, reject) => this.enqueue({ job, step, tries: 0, onProgress, resolve, reject })),
      end: () => this.end(job),
    };
  }

  async close(): Promise<void> {
    this.queue = [];
    await Promise.all([...this.members].map((member) => this.dismiss(member)));
  }

  private enqueue(errand: Errand): void {
    const isLater = ({ job }: Errand): boolean => job.id > errand.job.id || (job === errand.job && errand.tries > 0);
    const place = this.queue.findIndex(isLater);
    this.queue.splice(place < 0 ? this.queue.length : place, 0, errand);
    this.dispatch();
  }

  private dispatch(): void {
    for (let i = 0; i < this.queue.length; i++) {
      const idle = [...this.members].filter(({ errand }) => !errand);
      if (idle.length === 0 && this.members.size >= this.size) return;
      const errand = this.queue[i];
      const known = idle.find(({ jobs }) => jobs.has(errand.job));
      if (!known && !this.hasRoomFor(errand)) continue;
      this.queue.splice(i--, 1);
      try {
        this.assign(known ?? idle[0] ?? this.recruit(), errand);
      } catch (cause) {
        errand.reject(new KrigletError("worker-failed", "", `A worker could not be given its job: ${String(cause)}`));
      }
    }
  }

  /** Whether one more thread may take up a job. Together they get half of the memory. */
  private hasRoomFor({ job, step }: Errand): boolean {
    const holders = [...this.members].filter(({ jobs }) => jobs.has(job)).length;
    const bytes = job.bytes + (step.kind === "part" ? step.workerBytes : 0);
    return holders === 0 || (holders + 1) * bytes <= this.host.memory / 2;
  }

  private recruit(): Member {
    const thread = this.host.spawn(
      (report) => this.hear(member, report),
      (cause) => this.lose(member, cause),
    );
    const member: Member = { thread, jobs: new Set() };
    thread.setBusy?.(false);
    this.members.add(member);
    return member;
  }

  private assign(member: Member, errand: Errand): void {
    const { job, step } = errand;
    member.thread.post({ job: job.id, step, call: member.jobs.has(job) ? undefined : job.call });
    member.thread.setBusy?.(true);
    member.jobs.add(job);
    member.errand = errand;
  }

  private hear(member: Member, report: Report): void {
    const { errand } = member;
    if (!errand || !this.members.has(member)) return;
    if ("progress" in report) return errand.onProgress(...report.progress);
    if ("fault" in report) return this.lose(member, report.fault);
    member.errand = undefined;
    member.thread.setBusy?.(false);
    if (!errand.job.isOver) errand.resolve(report.reply);
    this.dispatch();
  }

  private lose(member: Member, cause: string): void {
    const { errand } = member;
    if (!this.members.has(member)) return;
    void this.dismiss(member);
    if (errand && !errand.job.isOver) {
      if (++errand.tries < MOST_TRIES) return this.enqueue(errand);
      const message = `${MOST_TRIES} workers in turn failed at one step of this job. The last: ${cause}`;
      errand.reject(new KrigletError("worker-failed", "", message));
    }
    this.dispatch();
  }

  private dismiss(member: Member): unknown {
    this.members.delete(member);
    return member.thread.terminate();
  }

  private end(job: Engagement): void {
    job.isOver = true;
    this.queue = this.queue.filter((errand) => errand.job !== job);
    for (const member of this.members) {
      if (!member.jobs.delete(job)) continue;
      member.thread.post({ forget: job.id });
      const stop = (): unknown => member.errand?.job === job && this.lose(member, "");
      if (member.errand?.job === job) setTimeout(stop, GRACE_MILLISECONDS);
    }
  }
}
