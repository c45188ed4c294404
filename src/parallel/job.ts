// The caller's side of a job: it asks for the steps, keeps a few parts ahead, and takes them in order.
import { joinFields } from "../arrays/fields.js";
import type { Progress } from "../checks/options.js";
import { addTotals } from "../engine/task.js";
import type { Totals } from "../engine/task.js";
import { isRefusal } from "./refusals.js";
import { answerIn } from "./steps.js";
import type { Answers, Call, Executor, JobPlan, Part, Session, Step } from "./steps.js";

/** Enough parts are under way that no worker waits for a slow one, as long as they fit in this memory. */
const PARTS_PER_WORKER = 4;
const BYTES_AHEAD = 2 ** 28;
/** A path of fewer stretches is solved in less time than another thread takes to start. */
const FEWEST_STRETCHES = 32;
/** With so many pieces of a path each, workers finish close together. */
const PIECES_PER_WORKER = 12;

/** How far a job has come: all units before `next` have been taken. */
export interface JobPosition {
  next: number;
  done: number;
  totals?: Totals[];
}

export interface Controls {
  signal?: AbortSignal;
  onProgress?: Progress;
}

/** Sums are taken in the order of the parts, so they have the bits of the plain call. */
function combined(earlier: Totals[] | undefined, later: Totals[]): Totals[] {
  return earlier?.map((totals, i) => addTotals(totals, later[i])) ?? later;
}

export class ClientJob {
  position: JobPosition = { next: 0, done: 0 };
  private readonly session: Session;
  private readonly waiting = new Set<(reason: unknown) => void>();
  private ended?: { reason: unknown; cleanup: void | Promise<void> };
  private done = 0;
  /** The progress that stands for solving a shared path, and the most that has been reported. */
  private solving = 0;
  private reported = 0;

  /** The job is among the `running` until it ends. */
  constructor(
    executor: Executor,
    call: Call,
    private readonly controls: Controls,
    private readonly running: Set<ClientJob>,
  ) {
    controls.signal?.throwIfAborted();
    this.session = executor.begin(call);
    running.add(this);
    controls.signal?.addEventListener("abort", this.onAbort);
  }

  /** Whatever the job still waits for is rejected with `reason`. Only the first call counts. */
  end(ending: "over" | "interrupted", reason?: unknown): void | Promise<void> {
    if (this.ended) return this.ended.cleanup;
    this.running.delete(this);
    this.controls.signal?.removeEventListener("abort", this.onAbort);
    this.ended = { reason, cleanup: this.session.end(ending) };
    for (const reject of this.waiting) reject(reason);
    return this.ended.cleanup;
  }

  /** A cluster keeps the finished parts of a job that failed, for the next try, unless its input was refused. */
  fail(reason: unknown): void | Promise<void> {
    return this.end(isRefusal(reason) ? "over" : "interrupted", reason);
  }

  throwIfEnded(): void {
    if (this.ended) throw this.ended.reason;
  }

  /** Waits for what `start` gives, or until the job ends. */
  unlessEnded<Result>(start: () => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.throwIfEnded();
      this.waiting.add(reject);
      void Promise.resolve(start())
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  whole(): Promise<unknown> {
    const { onProgress } = this.controls;
    return this.ask({ kind: "whole", withProgress: Boolean(onProgress) }, onProgress);
  }

  plan(): Promise<JobPlan> {
    return this.ask({ kind: "plan", workers: this.session.workers() });
  }

  /** The parts from `position` on, in order, each with the position after it. New ones start only as these are taken. */
  async *parts(plan: JobPlan, isKept: boolean): AsyncGenerator<[Part, JobPosition]> {
    const { stride, settled, workerBytes, partBytes } = plan;
    // A job with no units still has a part, which gives the result its shape.
    const units = Math.max(plan.units, 1);
    const ahead: [Step & { kind: "part" }, Promise<Part>][] = [];
    let first = this.position.next;
    this.done = this.position.done;
    await this.solvePath(plan);
    for (;;) {
      const workers = this.session.workers();
      const room = Math.max(Math.min(PARTS_PER_WORKER * workers, BYTES_AHEAD / partBytes), workers + 1);
      for (; first < units && ahead.length < room; first += stride) {
        const step = { kind: "part", first, end: Math.min(first + stride, plan.units), settled, workerBytes } as const;
        ahead.push([step, this.startPart(step, plan.total)]);
      }
      const [step, answer] = ahead.shift() ?? [];
      if (!step || !answer) return;
      const part = await answer;
      this.throwIfEnded();
      const { done, totals } = this.position;
      const after = { next: step.first + stride, done: done + part.done, totals: combined(totals, part.totals) };
      yield [part, after];
      this.position = after;
      if (!isKept) this.session.release?.(step);
    }
  }

  /** All fields of the result but its maps or realizations. */
  async conclude({ known, settled }: JobPlan): Promise<object> {
    const { totals = [] } = this.position;
    return joinFields(known, await this.ask({ kind: "conclude", totals, settled }));
  }

  private readonly onAbort = (): void => void this.end("interrupted", this.controls.signal?.reason);

  /** Solving is most of the work for up to a few dozen realizations, so workers divide it where they can. */
  private async solvePath({ sharedPath, units, stride, settled, workerBytes, total }: JobPlan): Promise<void> {
    const { pathBytes = 0 } = this.session;
    const workers = this.session.workers();
    const copies = Math.min(workers - 1, Math.ceil(units / stride));
    const { stretches = 0, bytes = 0 } = sharedPath ?? {};
    if (workers < 2 || stretches < FEWEST_STRETCHES || (copies + 1) * bytes > pathBytes) return;
    const count = Math.min(PIECES_PER_WORKER * workers, stretches);
    await Promise.all(
      Array.from({ length: count }, async (_, i) => {
        const [first, end] = [i, i + 1].map((piece) => Math.floor((piece * stretches) / count));
        await this.ask({ kind: "solve", first, end, copies, settled, workerBytes });
        this.solving += Math.floor(total / (2 * count));
        this.throwIfEnded();
        this.report(total);
      }),
    );
  }

  private report(total: number): void {
    const { solving, done } = this;
    const progress = solving ? solving + Math.floor((done / total) * (total - solving)) : done;
    if (progress > this.reported) this.controls.onProgress?.((this.reported = progress), total);
  }

  private startPart(step: Step & { kind: "part" }, total: number): Promise<Part> {
    let counted = 0;
    // A step that is tried again reports from zero, and progress never falls.
    const report = (done: number): void => {
      if (done <= counted) return;
      this.done += done - counted;
      counted = done;
      this.report(total);
    };
    const answer = this.ask(step, report).then((part) => (this.throwIfEnded(), report(part.done), part));
    answer.catch((reason: unknown) => this.fail(reason));
    return answer;
  }

  private async ask<Asked extends Step>(step: Asked, onProgress?: Progress): Promise<Answers[Asked["kind"]]> {
    const report: Progress = (done, total) => {
      try {
        if (!this.ended) onProgress?.(done, total);
      } catch (reason) {
        void this.fail(reason);
      }
    };
    return answerIn(await this.unlessEnded(() => this.session.ask(step, report))) as Answers[Asked["kind"]];
  }
}
