// One job in Redis, as its client sees it. Each look at a step brings it one stage on, from whatever state Redis is in.
import { KrigletError } from "../data/errors.js";
import type { Call, Reply, Step } from "../parallel/steps.js";
import { unavailable } from "./address.js";
import type { Connected } from "./link.js";
import { fieldOf, MISMATCH, pack, unpack, versionOfBuild } from "./protocol.js";
import { INPUT, Store } from "./store.js";

/** How BullMQ is to treat a step. A failed one stays until its client has read the reason. */
const TICKET_RULES = { attempts: 3, backoff: 200, removeOnComplete: true, removeOnFail: { age: 3600 } };
/** A step is queued again only when Redis has lost it. */
const MOST_QUEUEINGS = 10;

function failureOf(reason: string): KrigletError {
  if (reason.startsWith(MISMATCH)) return new KrigletError("version-mismatch", "", reason.slice(MISMATCH.length));
  return new KrigletError("worker-failed", "", `The cluster's workers failed at one step of this job: ${reason}`);
}

export class RemoteJob {
  isOver = false;
  private uploading?: Promise<void>;
  /** How often each step that is still open has been queued. */
  private readonly queueings = new Map<string, number>();

  constructor(
    readonly id: string,
    private readonly call: Call,
  ) {}

  /** BullMQ holds one ticket of each name, so no step is queued twice. */
  ticketOf(step: Step): string {
    return `${this.id}-${fieldOf(step)}`;
  }

  /** The step's reply if it is there. Otherwise it sees to it that the step is in the queue. */
  async look({ redis, queue }: Connected, step: Step): Promise<Reply | undefined> {
    const [ticket, store] = [this.ticketOf(step), new Store(redis, this.id)];
    // A worker stores the reply before the ticket goes, so in this order both are missing only when they are lost.
    const [state, reply] = await Promise.all([queue.getJobState(ticket), store.read(fieldOf(step))]);
    if (reply) return (this.queueings.delete(ticket), unpack(reply) as Reply);
    const queueings = this.queueings.get(ticket) ?? 0;
    this.queueings.set(ticket, queueings || Number(state !== "failed"));
    if (state === "failed") {
      const failed = await queue.getJob(ticket);
      await queue.remove(ticket);
      // What failed for an earlier client gets a new chance.
      if (failed && queueings > 0) throw failureOf(failed.failedReason);
    } else if (state !== "unknown") return undefined;
    if (queueings >= MOST_QUEUEINGS)
      throw unavailable("Redis keeps losing this job's data. Set its maxmemory-policy to noeviction.");
    await (this.uploading ??= this.upload(store).finally(() => (this.uploading = undefined)));
    if (this.isOver) return undefined;
    this.queueings.set(ticket, queueings + 1);
    const data = { version: versionOfBuild(), job: this.id, step: pack(step).toString("base64") };
    await queue.add(this.call.name, data, { ...TICKET_RULES, jobId: ticket });
    return undefined;
  }

  /** Takes its waiting steps out of the queue. Those that a worker has begun are left to finish. */
  async withdraw({ redis, queue }: Connected, isKept: boolean): Promise<void> {
    await this.uploading?.catch(() => undefined);
    await Promise.all([...this.queueings.keys()].map((ticket) => queue.remove(ticket)));
    if (!isKept) await new Store(redis, this.id).removeAll();
  }

  private async upload(store: Store): Promise<void> {
    if (!this.isOver && !(await store.has(INPUT))) await store.create(pack(this.call));
  }
}
