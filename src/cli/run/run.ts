// One run of a command: its settings, what it has to say, and the one place where it calls the library.
import { isRecord } from "../../checks/options.js";
import { isRefusal } from "../../parallel/job.js";
import { isSplit } from "../../parallel/methods.js";
import type { FunctionName, Library, NameOfKind } from "../../parallel/methods.js";
import type { Nodes } from "../input/lattice.js";
import { UsageError } from "../settings/failures.js";
import { merged } from "../settings/settings.js";
import type { Settings } from "../settings/settings.js";
import type { Stored } from "./columns.js";
import { Terminal } from "./terminal.js";
import { Workers } from "./workers.js";
import * as kriglet from "../../index.js";

export type { FunctionName };
export type ResultOf<Name extends FunctionName> = ReturnType<Library[Name]>;

/** The library checks what users give it, so the command passes it on as it comes. */
export type Options = Record<string, unknown>;

export interface Remark {
  code: string;
  message: string;
  count?: number;
}

const WITHOUT_PROGRESS: FunctionName[] = [
  "gridAround",
  "fitVariogram",
  "normalScore",
  "anamorphosis",
  "swath",
  "semivariance",
];

export class Run {
  /** What was read, chosen and found, in words. */
  readonly facts: [label: string, text: string][] = [];
  /** The same for `--json`. */
  readonly results: Record<string, unknown> = {};
  readonly warnings: Remark[] = [];
  readonly terminal: Terminal;
  readonly workers: Workers;
  /** If the targets are a table of points that a grid can stand for. */
  nodes?: Nodes;
  private readonly called = new Set<string>();

  constructor(
    readonly settings: Settings,
    /** The function that takes the options that name none. */
    readonly main: FunctionName,
  ) {
    this.terminal = new Terminal(settings.quiet);
    this.workers = new Workers(settings, this.terminal);
  }

  get isSimulation(): boolean {
    return this.main.startsWith("simulate");
  }

  tell(label: string, text: string, results: Record<string, unknown> = {}): void {
    this.facts.push([label, text]);
    Object.assign(this.results, results);
  }

  warn(warnings: Remark[]): void {
    for (const given of warnings) {
      const warning = { ...given, message: given.message.replace(/Set search to .*/, "Choose with --max-points.") };
      if (this.warnings.some(({ message }) => message === warning.message)) continue;
      this.warnings.push(warning);
      this.terminal.say(`Warning: ${warning.message}`);
    }
  }

  /** `options`, changed by whatever `--set` and the job file say for this function. */
  optionsFor(name: FunctionName, options: Options): Options {
    const all = this.settings.options;
    const unnamed = name === this.main ? Object.entries(all).filter(([key]) => !Object.hasOwn(kriglet, key)) : [];
    if (all[name] !== undefined && !isRecord(all[name]))
      throw new UsageError(`The options of ${name} must be an object.`);
    return [Object.fromEntries(unnamed), all[name]].reduce(merged, options) as Options;
  }

  /** Calls the library with the user's options, and passes on its warnings. */
  call<Name extends FunctionName>(name: Name, options: Options): Promise<ResultOf<Name>> {
    return this.onBehalf(name, options, (settled) => this.callAside(name, settled));
  }

  /** The same for a function that fills maps, which then need not fit in memory. */
  map<Name extends NameOfKind<"map" | "ensemble">>(name: Name, options: Options): Promise<Stored<ResultOf<Name>>> {
    return this.onBehalf(name, options, (settled) => this.watched(name, settled, (all) => this.workers.map(name, all)));
  }

  /** A call for the command's own ends, such as a plot: the user's options do not apply, and warnings are dropped. */
  callAside<Name extends FunctionName>(name: Name, options: Options): Promise<ResultOf<Name>> {
    const isSent = isSplit(name, options) || (this.workers.isCluster && name === this.main);
    const method = kriglet[name as FunctionName] as unknown as (options: Options) => unknown;
    return this.watched(name, options, (all) => (isSent ? this.workers.call(name, all) : method(all)));
  }

  /** `compute` gets the options as the user has changed them. */
  async onBehalf<Result>(
    name: FunctionName,
    options: Options,
    compute: (settled: Options) => Promise<Result>,
  ): Promise<Result> {
    this.called.add(name);
    const result = await compute(this.optionsFor(name, options));
    if (isRecord(result) && Array.isArray(result.warnings)) this.warn(result.warnings as Remark[]);
    return result;
  }

  /** Options for a function that never ran would otherwise be ignored in silence. */
  refuseUnusedOptions(): void {
    const unused = Object.keys(this.settings.options).find(
      (key) => Object.hasOwn(kriglet, key) && !this.called.has(key),
    );
    if (unused)
      throw new UsageError(`Options are set for ${unused}, but this run calls only ${[...this.called].join(", ")}.`);
  }

  private async watched<Result>(
    name: FunctionName,
    options: Options,
    compute: (all: Options) => unknown,
  ): Promise<Result> {
    const onProgress = WITHOUT_PROGRESS.includes(name) ? undefined : this.terminal.progress(name);
    try {
      return (await compute({ ...options, onProgress })) as Result;
    } finally {
      this.terminal.clearBar();
    }
  }
}

/** What an extra gives, or nothing if the library finds the data unfit for it. */
export async function ifPossible<Result>(attempt: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
