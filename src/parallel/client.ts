// The functions of a pool or a cluster, on top of whatever does their steps.
import { invalid, KrigletError, show } from "../checks/errors.js";
import { checkCallback, checkRecord, drawSeed } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { OnRealization } from "../simulation/ensemble.js";
import { ClientJob } from "./job.js";
import type { Controls, JobPosition } from "./job.js";
import { JobStream, joinParts } from "./join.js";
import { isSplit, METHODS, traitsOf } from "./methods.js";
import type { FunctionName, Traits } from "./methods.js";
import { fieldsOf, snapshot } from "./snapshot.js";
import type { Call, Executor } from "./steps.js";
import type { Pool } from "./types.js";

export interface CallRequest extends Controls {
  call: Call;
  onRealization?: OnRealization;
}

function checkSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined || typeof (signal as AbortSignal | null)?.throwIfAborted === "function")
    return signal as AbortSignal | undefined;
  throw invalid("signal", `must be an AbortSignal, such as that of an AbortController, not ${show(signal)}.`);
}

/** Separates the options that stay with the caller from those that go to the workers, which check them. */
export function readCall(name: FunctionName, given: unknown, isStream: boolean): CallRequest {
  const { signal, onProgress, onRealization, ...rest } = fieldsOf(checkRecord(given, "") as object);
  const isEnsemble = traitsOf(name).kind === "ensemble";
  if (onRealization !== undefined && (isStream || !isEnsemble))
    throw invalid("onRealization", `is not an option of ${isStream ? "a stream" : name}.`, "Leave it out.");
  if (isStream && !isSplit(name, rest))
    throw invalid("targets", `is ${show(rest.targets)}, but a stream needs points or a grid.`);
  // All workers must have the same seed.
  const options = snapshot(isEnsemble && rest.seed === undefined ? { ...rest, seed: drawSeed() } : rest);
  return {
    call: { name, options, isStreamed: isStream || onRealization !== undefined },
    signal: checkSignal(signal),
    onProgress: checkCallback(onProgress as Progress | undefined, "onProgress"),
    onRealization: checkCallback(onRealization as OnRealization | undefined, "onRealization"),
  };
}

export class PoolClient {
  private readonly running = new Set<ClientJob>();
  private closing?: Promise<void>;

  /** `noun` is what messages call it. */
  constructor(
    private readonly executor: Executor,
    private readonly noun: string,
  ) {}

  async call(name: FunctionName, options: unknown): Promise<unknown> {
    const request = readCall(name, options, false);
    const job = this.start(request);
    try {
      const result = await (isSplit(name, request.call.options) ? joinParts(job, request.onRealization) : job.whole());
      await job.end("over");
      return result;
    } catch (reason) {
      await job.fail(reason);
      throw reason;
    }
  }

  stream(request: CallRequest, from?: JobPosition): JobStream {
    return new JobStream(() => this.start(request), from);
  }

  close(): Promise<void> {
    const ends = [...this.running].map((job) => job.end("interrupted", this.closed("before this call was done")));
    return (this.closing ??= Promise.all(ends).then(() => this.executor.close()));
  }

  /** The object that users get. A cluster gives its own `stream`, which can resume. */
  methods(stream = (name: FunctionName, options: unknown): object => this.stream(readCall(name, options, true))): Pool {
    const each = (methods: Traits[], method: (name: FunctionName, options: unknown) => object): object =>
      Object.fromEntries(methods.map(({ name }) => [name, (options: unknown) => method(name, options)]));
    return {
      ...each(METHODS, (name, options) => this.call(name, options)),
      stream: each(
        METHODS.filter(({ kind }) => kind === "map" || kind === "ensemble"),
        stream,
      ),
      close: () => this.close(),
    } as Pool;
  }

  private start(request: CallRequest): ClientJob {
    if (this.closing) throw this.closed("and takes no more calls", "Create another.");
    return new ClientJob(this.executor, request.call, request, this.running);
  }

  private closed(detail: string, cure?: string): KrigletError {
    return new KrigletError("closed", "", `The ${this.noun} was closed ${detail}.`, cure);
  }
}
