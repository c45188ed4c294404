// What passes between a thread pool and one of its threads.
import type { SolvedPiece } from "../simulation/ensemble-task.js";
import type { Call, StepReply, Step } from "./steps.js";

/** A thread gets the `core` first of all, a job's `call` with its first step of that job, and a path with its first part. */
export type ToThread =
  { core: Uint8Array } | { job: number; step: Step; call?: Call; solved?: SolvedPiece[] } | { forget: number };

/** A `fault` is an exception other than a `KrigletError`, after which the thread is not trusted. */
export type FromThread = { progress: [done: number, total: number] } | { reply: StepReply } | { fault: string };

/** The code of a thread as one script with no core, which defines `krigletWorker.serve(port)`. The build fills it in. */
declare const THREAD_SOURCE: string;
export const threadSource = (): string => THREAD_SOURCE;
