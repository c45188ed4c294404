// Who does a run's heavy calls: this machine's cores, or a cluster.
import { existsSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { checkAddress } from "../../cluster/address.js";
import { readCheckpoint } from "../../cluster/checkpoint.js";
import type { Checkpoint } from "../../cluster/checkpoint.js";
import { createCluster } from "../../cluster/index.js";
import type { Targets } from "../../index.js";
import type { FunctionName, NameOfKind } from "../../parallel/methods.js";
import { createPool } from "../../parallel/node.js";
import type { Options } from "../../parallel/steps.js";
import type { Pool } from "../../parallel/types.js";
import { concerning, UsageError } from "../settings/failures.js";
import type { Settings } from "../settings/settings.js";
import { collect, countOf } from "./collect.js";
import type { AnyStream, CollectionPlan, PartialFile, ResumeNote } from "./collect.js";
import { Spool } from "./spool.js";
import { SIGNALS } from "./terminal.js";
import type { Terminal } from "./terminal.js";

/** A password in the environment stays out of the shell's history and the list of processes. */
export function addressOf(url: string): ReturnType<typeof checkAddress> {
  const address = checkAddress(url);
  return { ...address, password: address.password ?? (process.env.KRIGLET_REDIS_PASSWORD || undefined) };
}

export class Workers {
  readonly isCluster: boolean;
  /** For large temporary files. It is the output's folder, since the system's temporary one may be in memory. */
  readonly folder: string;
  private readonly pool: Pool;
  private readonly interruption = new AbortController();
  /** Each with the words for the command that resumes from it. */
  private readonly partials = new Map<PartialFile, string>();
  private readonly seed: unknown;

  constructor(
    { workers, redis, seed, out = [] }: Settings,
    private readonly terminal: Terminal,
  ) {
    if (workers !== undefined && redis !== undefined)
      throw new UsageError("--workers is for this machine, so it cannot go with --redis. Give it to kriglet worker.");
    this.seed = seed;
    this.isCluster = redis !== undefined;
    this.pool = redis === undefined ? createPool({ workers }) : (createCluster({ redis: addressOf(redis) }) as Pool);
    const file = out.find((name) => name !== "-");
    this.folder = file === undefined ? tmpdir() : resolve(dirname(file));
  }

  call(name: FunctionName, options: Options): Promise<unknown> {
    return (this.pool[name] as unknown as (options: Options) => Promise<unknown>)(options);
  }

  /** The same, with a `Column` for each map. */
  async map(name: NameOfKind<"map" | "ensemble">, options: Options): Promise<unknown> {
    const { targets, first = 0, realizations = 1 } = options as Partial<CollectionPlan>;
    const open = (more: Options): AnyStream =>
      (this.pool.stream[name] as unknown as (options: Options) => AnyStream)({ ...options, ...more });
    const destination: CollectionPlan = { targets: targets as Targets, first, realizations, folder: this.folder };
    if (!this.isCluster) return (await collect(open({}), destination)) ?? this.call(name, options);
    const start = readCheckpoint(open({}).checkpoint);
    const partial = await this.partialFor(start, destination.targets);
    const stream = open({ seed: start.seed, resume: partial.note?.checkpoint, signal: this.interruption.signal });
    return (await this.interruptibly(() => collect(stream, { ...destination, partial }))) ?? this.call(name, options);
  }

  /** Once the outputs are written, nothing is left to resume. */
  async close(isDone: boolean): Promise<void> {
    await this.pool.close();
    this.settlePartials(isDone);
    if (this.interruption.signal.aborted) process.kill(process.pid, this.interruption.signal.reason as string);
  }

  private settlePartials(isDone: boolean): void {
    for (const [{ file, note }, way] of this.partials) {
      if (isDone || !note) rmSync(file, { force: true });
      else this.terminal.say(`What is done so far is in ${file}. ${way} goes on from there.`);
    }
    this.partials.clear();
  }

  private async partialFor({ job, seed }: Checkpoint, targets: Targets): Promise<PartialFile> {
    const file = relative(".", join(this.folder, `kriglet-${job.slice(0, 16)}.partial`));
    let spool: Spool | undefined;
    const open = (): Spool => (spool ??= new Spool(file, countOf(targets)));
    const found = existsSync(file)
      ? ((await concerning(file, () => open().readNote())) as ResumeNote | undefined)
      : undefined;
    const note = found && found.size <= open().size ? found : undefined;
    const way = `The same command${seed === this.seed ? "" : ` with --seed ${seed}`}`;
    this.terminal.note(
      note ? `Going on from ${file}` : `Sending the job to the cluster. ${way} resumes it if it is interrupted.`,
    );
    const partial = { file, open, note };
    this.partials.set(partial, way);
    // A standard output that is closed or full ends the process before `close`.
    process.once("exit", (code) => this.settlePartials(code === 0));
    return partial;
  }

  /** On Ctrl-C, the job leaves the queue and notes how far it has come. `close` then passes the signal on. */
  private async interruptibly<Result>(work: () => Promise<Result>): Promise<Result> {
    const interrupt = (signal: NodeJS.Signals): void => this.interruption.abort(signal);
    for (const signal of SIGNALS) process.once(signal, interrupt);
    return work().finally(() => SIGNALS.forEach((signal) => process.off(signal, interrupt)));
  }
}
