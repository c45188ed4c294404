// One run of a command: its settings, what it has to say, and the one place where it calls the library.
import { explain } from "../../checks/cures.js";
import { invalid, KrigletError } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import type { Points } from "../../index.js";
import type { TimeKind } from "../../io/index.js";
import type { Crs, CrsDescription } from "../../projection/index.js";
import { isSplit, traitsOf } from "../../parallel/methods.js";
import type { FunctionName, NameOfKind } from "../../parallel/methods.js";
import type { Locator } from "../../workflow/rows.js";
import type { FrontEndWarning } from "../../workflow/samples.js";
import type { ReportWarning } from "../../report/index.js";
import { UsageError } from "../settings/failures.js";
import { isFunctionName, takes } from "../settings/library.js";
import type { OptionsOf, ResultOf } from "../settings/library.js";
import { CallError, flagOf, namingOf } from "../settings/naming.js";
import type { SettableCall } from "../settings/naming.js";
import { merged } from "../settings/settings.js";
import type { Settings } from "../settings/settings.js";
import type { AlgorithmChoice, Usage } from "../settings/usage.js";
import type { Stored } from "./columns.js";
import { variableAt } from "./places.js";
import { Terminal } from "./terminal.js";
import { Workers } from "./workers.js";
import * as kriglet from "../../index.js";

type AnyWarning = FrontEndWarning & { lines?: number[] };

/** What the runs of several variables have in common. */
interface Shared {
  terminal: Terminal;
  workers: Workers;
  /** The files that have been read, by what they were read as. */
  opened: Map<string, Promise<unknown>>;
  /** The warnings that have been printed. */
  shown: Set<string>;
}

/** The coordinate system that a run works and writes in. It has a `crs` if it is known. */
export interface WorkingSystem extends Partial<CrsDescription> {
  crs?: Crs;
  /** That of the samples' file, if they were moved from it, and where they lay in it. */
  original?: Partial<CrsDescription> & { crs: Crs; points: Points };
}

/** The run of one variable. `Main` are the functions among which `--algorithm` chooses. */
export class Run<Main extends FunctionName = FunctionName> {
  /** What was read, chosen and found, in words. `plain` is for the report, where the text names a flag. */
  readonly facts: [label: string, text: string, plain?: string][] = [];
  /** The same for `--json`. */
  readonly results: Record<string, unknown> = {};
  readonly warnings: AnyWarning[] = [];
  /** The same as they came, for the report. */
  readonly cautions: ReportWarning[] = [];
  /** The one thing to know about the result. */
  headline?: string;
  /** Where the samples of each variable stand in its file; the primary comes first. */
  readonly locators: Locator[] = [];
  /** The codes of warnings that would blame the user for what the command has done. */
  readonly muted = new Set<string>();
  /** By a warning's code, a sentence to follow it that only the command can give. */
  readonly advice = new Map<string, () => string | undefined>();
  system: WorkingSystem = {};
  /** If the run is in space and time. */
  timeKind?: TimeKind;
  readonly terminal: Terminal;
  readonly workers: Workers;
  readonly algorithm: AlgorithmChoice<Main>;
  /** The algorithm's function, which takes the user's options that name no other. */
  readonly main: Main;
  private readonly shared: Shared;
  private readonly called = new Set<string>();

  constructor(
    readonly usage: Usage<Main>,
    private readonly algorithmName: string,
    readonly settings: Settings,
    /** The name of its variable, if there are several, and the run of the one before. */
    readonly among?: { variable: string; previous?: Run },
  ) {
    this.algorithm = usage.algorithms[algorithmName];
    this.main = this.algorithm.method;
    const terminal = new Terminal(settings.quiet);
    this.shared = among?.previous?.shared ?? {
      terminal,
      workers: new Workers(settings, terminal),
      opened: new Map(),
      shown: new Set(),
    };
    ({ terminal: this.terminal, workers: this.workers } = this.shared);
  }

  /** Reads a file once, however many variables and steps want it. */
  once<Content>(key: string, read: () => Promise<Content>): Promise<Content> {
    const { opened } = this.shared;
    if (!opened.has(key)) opened.set(key, read());
    return opened.get(key) as Promise<Content>;
  }

  get isSimulation(): boolean {
    return traitsOf(this.main).kind === "ensemble";
  }

  tell(label: string, text: string, results: Record<string, unknown> = {}, plain?: string): void {
    if (!this.facts.some(([own, told]) => own === label && told === text)) this.facts.push([label, text, plain]);
    Object.assign(this.results, results);
  }

  /** Shows each warning once, with the lines of the samples that it names, and its cures in the terms of the flags. */
  warn(warnings: AnyWarning[], call?: SettableCall): void {
    for (const { cause, cures, path, ...warning } of warnings) {
      if (this.muted.has(warning.code)) continue;
      const place = warning.indices && this.locators[variableAt(path)]?.(Array.from(warning.indices));
      const opening = place ? `${place.text}: ` : "";
      const explained = explain({ cause: cause ?? warning.message, cures }, namingOf(this.usage, call));
      const message = [opening + explained, this.advice.get(warning.code)?.()].filter(Boolean).join(" ");
      const isSame = (shown: AnyWarning): boolean =>
        place && warning.code === "stray-location"
          ? shown.code === warning.code && shown.message.startsWith(opening)
          : shown.message === message;
      if (this.warnings.some(isSame)) continue;
      this.warnings.push({ ...warning, message, ...(place?.lines && { lines: place.lines }) });
      this.cautions.push({ ...warning, cause, place: place?.text });
      const said = `Warning: ${call && this.among ? `${this.among.variable}: ` : ""}${message}`;
      if (!this.shared.shown.has(said)) this.terminal.say(said);
      this.shared.shown.add(said);
    }
  }

  /**
   * `options`, changed by whatever `--set` and the job file say for this function. Only here do values of no known type
   * join the command's own. The library checks them.
   */
  optionsFor<Name extends FunctionName>(name: Name, options: OptionsOf<Name>): OptionsOf<Name>;
  optionsFor<Name extends FunctionName>(name: Name, options: Partial<OptionsOf<Name>>): Partial<OptionsOf<Name>>;
  optionsFor(name: FunctionName, options: object): unknown {
    const all = this.settings.options;
    const unnamed = name === this.main ? Object.entries(all).filter(([key]) => !isFunctionName(key)) : [];
    if (all[name] !== undefined && !isRecord(all[name]))
      throw new UsageError(`The options of ${name} must be an object.`);
    return [Object.fromEntries(unnamed), all[name]].reduce(merged, options);
  }

  /** Calls the library with the user's options, and passes on its warnings. */
  call<Name extends FunctionName>(name: Name, options: OptionsOf<Name>): Promise<ResultOf<Name>> {
    return this.withUserOptions(name, options, (all) => this.callAsGiven(name, all));
  }

  /** The same for a function that fills maps, which then need not fit in memory. */
  map<Name extends NameOfKind<"map" | "ensemble">>(
    name: Name,
    options: OptionsOf<Name>,
  ): Promise<Stored<ResultOf<Name>>> {
    return this.withUserOptions(name, options, (given) =>
      this.withProgress(name, given, (all) => this.workers.map(name, all)),
    );
  }

  /** A call for the command's own ends, such as a plot: the user's options do not apply, and warnings are dropped. */
  callAsGiven<Name extends FunctionName>(name: Name, options: OptionsOf<Name>): Promise<ResultOf<Name>> {
    const method = kriglet[name as FunctionName] as (options: object) => unknown;
    return this.withProgress(name, options, (all) => {
      const isSent = isSplit(name, all) || (this.workers.isCluster && name === (this.main as FunctionName));
      return isSent ? this.workers.call(name, all) : method(all);
    });
  }

  /** `compute` gets the options as the user has changed them. Its errors and warnings may then name `--set`. */
  async withUserOptions<Name extends FunctionName, Result>(
    name: Name,
    options: OptionsOf<Name>,
    compute: (all: OptionsOf<Name>) => Promise<Result>,
  ): Promise<Result> {
    const call = { name, isMain: name === (this.main as FunctionName) };
    this.called.add(name);
    this.refuseFlags(name, options);
    const result = await compute(this.optionsFor(name, options)).catch((error: unknown) => {
      throw error instanceof KrigletError ? new CallError(call, error) : error;
    });
    if (isRecord(result) && Array.isArray(result.warnings)) this.warn(result.warnings as AnyWarning[], call);
    return result;
  }

  /** Refuses a flag that has given one of `options`, if the function's descriptor does not list that option. */
  refuseFlags(
    name: FunctionName,
    options: object,
    complaint = `does not go with --algorithm ${this.algorithmName}.`,
  ): void {
    for (const [option, value] of Object.entries(options))
      if (value !== undefined && !takes(name, option) && flagOf(this.usage, option)) throw invalid(option, complaint);
  }

  /** Options for a function that never ran would otherwise be ignored in silence. */
  refuseUnusedOptions(): void {
    const unused = Object.keys(this.settings.options).find((key) => isFunctionName(key) && !this.called.has(key));
    if (unused)
      throw new UsageError(`Options are set for ${unused}, but this run calls only ${[...this.called].join(", ")}.`);
  }

  private async withProgress<Result>(
    name: FunctionName,
    options: object,
    compute: (all: Record<string, unknown>) => unknown,
  ): Promise<Result> {
    const onProgress = takes(name, "onProgress") ? this.terminal.progress(name) : undefined;
    try {
      return (await compute({ ...options, onProgress })) as Result;
    } finally {
      this.terminal.clearBar();
    }
  }
}
