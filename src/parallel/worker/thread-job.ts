// What one thread does and keeps of one job.
import { KrigletError } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { keepInCore, withCore } from "../../core/index.js";
import type { Kept } from "../../core/index.js";
import { useOnce } from "../../engine/task.js";
import type { Loadable, Use } from "../../engine/task.js";
import type { SolvedPiece } from "../../simulation/ensemble-task.js";
import type { Traits } from "../methods.js";
import type { Call, JobPlan, Options, Step } from "../steps.js";
import { descriptorOf } from "./descriptors.js";
import type { Descriptor, Planner } from "./descriptors.js";
import { KEPT_BYTES, splitOf } from "./splits.js";
import type { Split } from "./splits.js";

/** What a plan has fitted, as options. They spare the other workers the fit, and change no result. */
function settledBy({ fits = [] }: Traits, known: Options, options: Options): Options {
  // One `model` is short for the same `models` at every level.
  const given: Options = { ...options, models: options.models ?? options.model };
  const open = fits.filter((name) => given[name] === undefined || given[name] === "auto");
  // Given `domains` may each leave something open, and those of a result leave nothing.
  if (known.domains) open.push("domains");
  return Object.fromEntries(open.map((name) => [name, known[name]]));
}

export class ThreadJob {
  solved?: SolvedPiece[];
  private split?: Split;
  private readonly kept = new Map<Loadable<unknown>, Kept<unknown>>();
  private readonly method: Descriptor;

  constructor(readonly call: Call) {
    this.method = descriptorOf(call.name);
  }

  answer(step: Step, onProgress: Progress): unknown {
    const { options } = this.call;
    switch (step.kind) {
      case "whole":
        return this.method.call(step.withProgress ? { ...options, onProgress } : options);
      case "plan":
        return this.plan(step.workers);
      case "conclude":
        return this.splitWith(step.settled).conclude(step.totals);
      case "solve":
        return this.splitWith(step.settled).solve?.(step.first, step.end, this.use, step.copies);
      case "part":
        return this.splitWith(step.settled).part(step.first, step.end, this.use, onProgress, this.solved);
    }
  }

  release(): void {
    for (const { lease } of this.kept.values()) lease.release();
    this.kept.clear();
  }

  private plan(workers: number): JobPlan {
    const split = this.splitWith({});
    const known = split.describe();
    return { known, settled: settledBy(this.method, known as Options, this.call.options), ...split.measure(workers) };
  }

  private splitWith(settled: Options): Split {
    const { options, isStreamed } = this.call;
    try {
      return (this.split ??= splitOf(this.method as Planner, { ...options, ...settled }, isStreamed));
    } catch (error) {
      // A fitted model may be one that a caller is not allowed to give, such as that of a constant secondary.
      if (!(error instanceof KrigletError) || Object.keys(settled).length === 0) throw error;
      return this.splitWith({});
    }
  }

  /** Indexes and factors stay in the core for the next part, as far as they fit. */
  private readonly use: Use = <Loaded, Result>(item: Loadable<Loaded>, work: (loaded: Loaded) => Result) => {
    if ([...this.kept.values()].some(({ lease }) => !lease.isUsable)) this.release();
    let entry = this.kept.get(item);
    if (!entry) {
      const bytes = [...this.kept.keys()].reduce((sum, other) => sum + other.bytes, item.bytes);
      if (this.kept.size > 0 && bytes > KEPT_BYTES) return useOnce(item, work);
      this.kept.set(item, (entry = keepInCore((core) => item.load(core))));
    }
    const { lease, loaded } = entry;
    // The end of `withCore` collects the part's garbage.
    return withCore(() => lease.run(() => work(loaded as Loaded)));
  };
}
