// A thread of a pool or of a cluster's worker. The build makes one script of this file and all that it imports.
import { KrigletError } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import type { Order, Report } from "../messages.js";
import { buffersIn } from "../snapshot.js";
import { Share } from "./share.js";

const MILLISECONDS_PER_REPORT = 50;

interface Port {
  onmessage: (event: { data: Order }) => void;
  onmessageerror: () => void;
  postMessage(report: Report, transfer?: ArrayBuffer[]): void;
}

/** Reports now and then. The last report of a `whole` call matters, where a part's answer says as much. */
function throttled(port: Port, isWhole: boolean): Progress {
  let reportedAt = performance.now();
  return (done, total) => {
    if (done === total ? !isWhole : performance.now() - reportedAt < MILLISECONDS_PER_REPORT) return;
    port.postMessage({ progress: [done, total] });
    reportedAt = performance.now();
  };
}

export function serve(port: Port): void {
  const shares = new Map<number, Share>();
  port.onmessageerror = () => port.postMessage({ fault: "It could not read its job, which may be too large." });
  port.onmessage = ({ data: order }) => {
    if ("forget" in order) {
      shares.get(order.forget)?.release();
      return void shares.delete(order.forget);
    }
    const { job, step, call } = order;
    if (call) shares.set(job, new Share(call));
    try {
      const share = shares.get(job) as Share;
      const answer = share.answer(step, throttled(port, step.kind === "whole"));
      // What a plan describes is still needed here, and so is what a result repeats of its options.
      const moved = step.kind === "part" || step.kind === "whole" ? buffersIn(answer) : new Set<ArrayBuffer>();
      if (step.kind === "whole") for (const buffer of buffersIn(share.call)) moved.delete(buffer);
      port.postMessage({ reply: { answer } }, [...moved]);
    } catch (error) {
      if (!(error instanceof KrigletError)) return port.postMessage({ fault: String(error) });
      const { code, path, cause, cures } = error;
      port.postMessage({ reply: { refusal: { code, path, cause, cures } } });
    }
  };
}
