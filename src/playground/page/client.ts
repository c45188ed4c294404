// The page's end of the worker. One request runs at a time. Of those that only show results the newest alone waits,
// and one that holds up other work is abandoned. Downloads are never dropped.
import type { PageReply, PageRequest } from "../protocol.js";

export type Listener = (reply: PageReply) => void;

interface PendingRequest {
  request: PageRequest;
  listener: Listener;
}

/** How long an outdated map may take. Quick ones finish, so the picture follows a slider. */
const GRACE_MILLISECONDS = 700;

export const isLast = ({ kind }: PageReply): boolean => ["done", "file", "identified", "failed"].includes(kind);

export class WorkerClient {
  private worker?: Worker;
  private running?: PendingRequest;
  private waiting: PendingRequest[] = [];
  private isOverdue = false;
  private timer?: ReturnType<typeof setTimeout>;
  private startedAt = 0;
  /** How long the file took to read and fit. A new worker has to do that again. */
  private preparation = { source: 0, milliseconds: 0 };
  private readonly url: string;

  constructor(source: string) {
    this.url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }

  send(request: PageRequest, listener: Listener): void {
    if (request.task === "show") this.waiting = this.waiting.filter((other) => other.request.task !== "show");
    this.waiting.push({ request, listener });
    this.advance();
  }

  /** Fails all requests with this cause. */
  stop(cause: string): void {
    const pending = [this.running ?? [], this.waiting.splice(0)].flat();
    this.stopWorker();
    for (const { listener } of pending) listener({ kind: "failed", error: { cause }, warnings: [] });
  }

  /** Whether nothing that waits has a use for what is being computed. */
  private isWasted({ task, source, revision }: PageRequest): boolean {
    const others = this.waiting.map(({ request }) => request);
    if (task !== "show" || others.some((other) => other.revision === revision)) return false;
    return this.isOverdue || others.every((other) => other.source.number !== source.number);
  }

  private advance(): void {
    if (this.waiting.length === 0 || (this.running && !this.isWasted(this.running.request))) return;
    if (this.running) this.stopWorker();
    clearTimeout(this.timer);
    [this.running, this.isOverdue, this.startedAt] = [this.waiting.shift(), false, performance.now()];
    (this.worker ??= this.startWorker()).postMessage(this.running?.request);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<PageReply>) => this.receive(data);
    worker.onerror = ({ message }) => this.stop(`The computation stopped. ${message ?? ""}`);
    return worker;
  }

  private stopWorker(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = this.running = undefined;
  }

  private receive(reply: PageReply): void {
    const { running } = this;
    if (running && reply.kind === "prepared") this.startClock(running.request.source.number);
    if (isLast(reply)) this.running = undefined;
    running?.listener(reply);
    this.advance();
  }

  private startClock(source: number): void {
    const before = source === this.preparation.source ? this.preparation.milliseconds : 0;
    this.preparation = { source, milliseconds: Math.max(before, performance.now() - this.startedAt) };
    this.timer = setTimeout(() => {
      this.isOverdue = true;
      this.advance();
    }, GRACE_MILLISECONDS + this.preparation.milliseconds);
  }
}
