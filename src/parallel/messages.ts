// What passes between a crew and one of its threads.
import type { Call, Reply, Step } from "./steps.js";

/** A thread gets a job's `call` with the first step that it does of that job. */
export type Order = { job: number; step: Step; call?: Call } | { forget: number };

/** A `fault` is an exception other than a refusal, after which the thread is not trusted. */
export type Report = { progress: [done: number, total: number] } | { reply: Reply } | { fault: string };

/** The code of a thread as one script, which defines `krigletWorker.serve(port)`. The build fills it in. */
declare const THREAD_SOURCE: string;
export const threadSource = (): string => THREAD_SOURCE;
