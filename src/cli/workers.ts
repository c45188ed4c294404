// Who does a run's heavy calls: this machine's cores, or a cluster.
import { createHash } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { checkAddress } from "../cluster/address.js";
import { createCluster } from "../cluster/index.js";
import type { Targets } from "../index.js";
import { isSimulating } from "../parallel/names.js";
import type { FunctionName, SimulatingName, TiledName } from "../parallel/names.js";
import { createPool } from "../parallel/node.js";
import type { Options } from "../parallel/steps.js";
import type { Pool } from "../parallel/types.js";
import { collect, countOf } from "./collect.js";
import type { AnyStream, Destination, Note } from "./collect.js";
import { concerning, UsageError } from "./failures.js";
import type { Settings } from "./settings.js";
import { Spool } from "./spool.js";
import type { Terminal } from "./terminal.js";

/** A password in the environment stays out of the shell's history and the list of processes. */
export function addressOf(url: string): ReturnType<typeof checkAddress> {
  const address = checkAddress(url);
  return { ...address, password: address.password ?? (process.env.KRIGLET_REDIS_PASSWORD || undefined) };
}

export class Workers {
  readonly isCluster: boolean;
  /** For large files of passing use. It is beside the output, since the system's own may be in memory. */
  readonly folder: string;
  private readonly pool: Pool;
  private readonly interruption = new AbortController();
  private readonly partials: string[] = [];

  constructor(
    { workers, redis, out = [] }: Settings,
    private readonly terminal: Terminal,
  ) {
    if (workers !== undefined && redis !== undefined)
      throw new UsageError("--workers is for this machine, so it cannot go with --redis. Give it to kriglet worker.");
    this.isCluster = redis !== undefined;
    this.pool = redis === undefined ? createPool({ workers }) : (createCluster({ redis: addressOf(redis) }) as Pool);
    const file = out.find((name) => name !== "-");
    this.folder = file === undefined ? tmpdir() : dirname(file);
  }

  call(name: FunctionName, options: Options): Promise<unknown> {
    return (this.pool[name] as unknown as (options: Options) => Promise<unknown>)(options);
  }

  /** The same, with a `Column` for each map. */
  async map(name: TiledName | SimulatingName, options: Options): Promise<unknown> {
    const { targets, first = 0, realizations = 1, seed } = options as Partial<Destination> & { seed?: unknown };
    const open = (more: Options): AnyStream =>
      (this.pool.stream[name] as unknown as (options: Options) => AnyStream)({ ...options, ...more });
    const destination: Destination = { targets: targets as Targets, first, realizations, folder: this.folder };
    if (!this.isCluster || (isSimulating(name) && seed === undefined))
      return (await collect(open({}), destination)) ?? this.call(name, options);
    const lasting = await this.lastingFor(open({}).checkpoint as string, destination.targets);
    const stream = open({ resume: lasting.note?.checkpoint, signal: this.interruption.signal });
    return (await this.interruptibly(() => collect(stream, { ...destination, lasting }))) ?? this.call(name, options);
  }

  /** Once the outputs are written, nothing is left to resume. */
  async close(isDone: boolean): Promise<void> {
    await this.pool.close();
    for (const file of this.partials.filter((name) => existsSync(name))) {
      if (isDone) rmSync(file, { force: true });
      else this.terminal.say(`What is done so far is in ${file}. The same command goes on from there.`);
    }
    if (this.interruption.signal.aborted) process.kill(process.pid, this.interruption.signal.reason as string);
  }

  /** `start` is the checkpoint of a stream that has not begun, which is the same whenever the job is. */
  private async lastingFor(start: string, targets: Targets): Promise<NonNullable<Destination["lasting"]>> {
    const file = join(this.folder, `kriglet-${createHash("sha256").update(start).digest("hex").slice(0, 16)}.partial`);
    let spool: Spool | undefined;
    const open = (): Spool => (spool ??= new Spool(file, countOf(targets)));
    const found = existsSync(file)
      ? ((await concerning(file, () => open().readNote())) as Note | undefined)
      : undefined;
    const note = found && found.size <= open().size ? found : undefined;
    if (note) this.terminal.note(`Going on from ${file}`);
    this.partials.push(file);
    return { file, open, note };
  }

  /** On Ctrl-C, the job leaves the queue and notes how far it has come. `close` then passes the signal on. */
  private async interruptibly<Result>(work: () => Promise<Result>): Promise<Result> {
    const interrupt = (signal: NodeJS.Signals): void => this.interruption.abort(signal);
    process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
    return work().finally(() => process.off("SIGINT", interrupt).off("SIGTERM", interrupt));
  }
}
