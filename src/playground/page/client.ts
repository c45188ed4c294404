// The page's end of the worker: one request runs, only the newest waits, and one that holds up the next is abandoned.
import type { PageReply, PageRequest } from "../protocol.js";

/** `isLatest` is false when a newer request waits. */
export type Listener = (reply: PageReply, isLatest: boolean) => void;

interface PendingRequest {
  request: PageRequest;
  listener: Listener;
}

/** How long an outdated map may take. Quick ones finish, so the picture follows a slider. */
const GRACE_MILLISECONDS = 700;

export class WorkerClient {
  private worker?: Worker;
  private running?: PendingRequest;
  private waiting?: PendingRequest;
  private isOverdue = false;
  private timer?: ReturnType<typeof setTimeout>;
  private startedAt = 0;
  /** How long the file took to read and fit. A new worker has to do that again. */
  private preparation = 0;
  private readonly url: string;

  constructor(source: string) {
    this.url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }

  send(request: PageRequest, listener: Listener): void {
    this.waiting = { request, listener };
    this.advance();
  }

  private advance(): void {
    const { running, waiting } = this;
    if (!waiting) return;
    const isOtherFile = running?.request.source.number !== waiting.request.source.number;
    if (running && !this.isOverdue && !isOtherFile) return;
    if (running) this.stopWorker();
    if (running && isOtherFile) this.preparation = 0;
    clearTimeout(this.timer);
    [this.running, this.waiting, this.isOverdue, this.startedAt] = [waiting, undefined, false, performance.now()];
    (this.worker ??= this.startWorker()).postMessage(waiting.request);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<PageReply>) => this.receive(data);
    worker.onerror = ({ message }) => {
      this.stopWorker();
      this.receive({ kind: "failed", error: { cause: `The computation stopped. ${message ?? ""}` } });
    };
    return worker;
  }

  private stopWorker(): void {
    if (!this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
  }

  private receive(reply: PageReply): void {
    const { running, waiting } = this;
    if (reply.kind === "prepared") this.startClock();
    if (reply.kind === "done" || reply.kind === "failed") this.running = undefined;
    running?.listener(reply, !waiting);
    this.advance();
  }

  private startClock(): void {
    const elapsed = performance.now() - this.startedAt;
    this.preparation = this.running?.request.columns ? Math.max(this.preparation, elapsed) : elapsed;
    this.timer = setTimeout(() => {
      this.isOverdue = true;
      this.advance();
    }, GRACE_MILLISECONDS + this.preparation);
  }
}
