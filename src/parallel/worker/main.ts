// A thread of a pool or of a cluster's worker. The build makes one script of this file and all that it imports.
import { dataOf, KrigletError } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { giveCore } from "../../core/bytes-given.js";
import type { FromThread, ToThread } from "../messages.js";
import { buffersIn } from "../snapshot.js";
import { ThreadJob } from "./thread-job.js";

const MILLISECONDS_PER_REPORT = 50;

interface Port {
  onmessage: (event: { data: ToThread }) => void;
  onmessageerror: () => void;
  postMessage(report: FromThread, transfer?: ArrayBuffer[]): void;
}

/** Reports at intervals. The final report is sent only for a whole call, since a part's answer stands for it. */
function throttled(port: Port, isWhole: boolean): Progress {
  let reportedAt = performance.now();
  return (done, total) => {
    if (done === total ? !isWhole : performance.now() - reportedAt < MILLISECONDS_PER_REPORT) return;
    port.postMessage({ progress: [done, total] });
    reportedAt = performance.now();
  };
}

export function serve(port: Port): void {
  const jobs = new Map<number, ThreadJob>();
  port.onmessageerror = () => port.postMessage({ fault: "It could not read its job, which may be too large." });
  port.onmessage = ({ data: order }) => {
    if ("core" in order) return giveCore(order.core);
    if ("forget" in order) {
      jobs.get(order.forget)?.release();
      return void jobs.delete(order.forget);
    }
    const { job, step, call, solved } = order;
    if (call) jobs.set(job, new ThreadJob(call));
    try {
      const threadJob = jobs.get(job) as ThreadJob;
      threadJob.solved ??= solved;
      const answer = threadJob.answer(step, throttled(port, step.kind === "whole"));
      // Arrays are transferred, except those that this thread still needs: a plan's, and the options that a result repeats.
      const moved = step.kind === "plan" || step.kind === "conclude" ? new Set<ArrayBuffer>() : buffersIn(answer);
      if (step.kind === "whole") for (const buffer of buffersIn(threadJob.call)) moved.delete(buffer);
      port.postMessage({ reply: { answer } }, [...moved]);
    } catch (error) {
      if (!(error instanceof KrigletError)) return port.postMessage({ fault: String(error) });
      port.postMessage({ reply: { refusal: dataOf(error) } });
    }
  };
}
