// What the caller's side of a job asks of workers, and what they answer. All of it is data.
// A job is planned, its units (tiles, realizations or pieces of a variogram) are done in parts, and it is concluded.
// A pool's threads first solve a simulation's shared path together, a piece each.
import { KrigletError } from "../checks/errors.js";
import type { ErrorData } from "../checks/errors.js";
import type { Progress } from "../checks/options.js";
import type { Totals } from "../engine/task.js";
import type { SolvedPiece } from "../simulation/ensemble-task.js";
import type { FunctionName } from "./methods.js";

export type Options = Record<string, unknown>;

export interface Call {
  name: FunctionName;
  options: Options;
  /** Whether the caller takes the parts as they come, so that the whole need not fit in its memory. */
  isStreamed: boolean;
}

export interface JobPlan {
  /** The fields of the result that are known before any part. */
  known: object;
  /** Options that the plan has worked out, such as a fitted model, which other workers need not do again. */
  settled: Options;
  units: number;
  /** The units in a part. It changes no result. */
  stride: number;
  targetCount: number;
  /** Those of a grid, whose maps each have an equal share of the units. No part ends within one map and begins in another. */
  times?: number[];
  /** What progress counts up to. */
  total: number;
  /** About how much memory the job takes in each worker, and each of its parts. */
  workerBytes: number;
  partBytes: number;
  sharedPath?: { stretches: number; bytes: number };
}

export interface Part {
  totals: Totals[];
  /** Its share of the plan's `total`. */
  done: number;
  /** Item i of each of the `maps` belongs to the target `indices[i]`. */
  tile?: { indices: Int32Array; maps: object };
  realizations?: { index: number; values: Float64Array }[];
}

export type Step =
  | { kind: "whole"; withProgress: boolean }
  | { kind: "plan"; workers: number }
  | { kind: "solve"; first: number; end: number; copies: number; settled: Options; workerBytes: number }
  | { kind: "part"; first: number; end: number; settled: Options; workerBytes: number }
  | { kind: "conclude"; totals: Totals[]; settled: Options };

export interface Answers {
  whole: unknown;
  plan: JobPlan;
  /** The same piece, once for each thread that will replay it. */
  solve: SolvedPiece[];
  part: Part;
  conclude: object;
}

/** A `refusal` is the `KrigletError` of the plain call. The step is not tried again, since that would repeat it. */
export type StepReply = { answer: unknown } | { refusal: ErrorData };

export function answerIn(reply: StepReply): unknown {
  if ("answer" in reply) return reply.answer;
  const { code, path, cause, cures, indices } = reply.refusal;
  throw new KrigletError(code, path, cause, cures, indices);
}

export const workerFailed = (cause: string): KrigletError => new KrigletError("worker-failed", "", cause);

/** One job's connection to the workers. */
export interface Session {
  /** How many workers there are now. */
  workers(): number;
  ask(step: Step, onProgress: Progress): Promise<StepReply>;
  /** Where moving data costs nothing: the room for what `solve` steps answer, which goes to the other workers with their parts. */
  pathBytes?: number;
  /** The caller has passed on the answer to this step, and will not ask for it again. */
  release?(step: Step): void;
  /** The promises of unanswered steps then never settle. An interrupted job may be resumed. */
  end(ending: "over" | "interrupted"): void | Promise<void>;
}

/** What does the steps of jobs: a thread pool, or a cluster. */
export interface Executor {
  begin(call: Call): Session;
  close(): Promise<void>;
}
