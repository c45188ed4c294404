// One job in Redis, as its client sees it. Each check of a step brings it one stage on, whatever Redis has kept or lost.
import { KrigletError } from "../checks/errors.js";
import { workerFailed } from "../parallel/steps.js";
import type { Call, Step, StepReply } from "../parallel/steps.js";
import { clusterUnavailable, knownRefusal, withoutScript } from "./address.js";
import type { Connected } from "./link.js";
import { deserialize, fieldOf, MISMATCH, SAME_VERSION, serialize, versionOfBuild } from "./protocol.js";
import { INPUT, Store } from "./store.js";

/** How BullMQ is to treat a step. A failed one stays until its client has read the reason. */
const TICKET_RULES = { attempts: 3, backoff: 200, removeOnComplete: true, removeOnFail: { age: 3600 } };
/** The input is stored again only when Redis has lost it. So many uploads with no reply between them mean that Redis evicts it. */
const MOST_UPLOADS = 10;

function failureOf(reason: string): KrigletError {
  if (!reason.startsWith(MISMATCH))
    return (
      knownRefusal(reason, "Redis") ??
      workerFailed(`The cluster's workers failed at one step of this job: ${withoutScript(reason)}`)
    );
  // The reason is text, which the worker also logs, so it ends with the cure.
  const cause = reason.slice(MISMATCH.length).replace(` ${SAME_VERSION}`, "");
  return new KrigletError("version-mismatch", "", cause, SAME_VERSION);
}

export class RemoteJob {
  isOver = false;
  private uploading?: Promise<void>;
  private uploads = 0;
  /** The tickets that it waits for. */
  private readonly tickets = new Set<string>();

  constructor(
    readonly id: string,
    private readonly call: Call,
  ) {}

  /** BullMQ holds one ticket of each name, so no step is queued twice. */
  ticketOf(step: Step): string {
    return `${this.id}-${fieldOf(step)}`;
  }

  /** The step's reply if it is there. Otherwise it sees to it that the step is in the queue. */
  async check({ redis, queue }: Connected, step: Step): Promise<StepReply | undefined> {
    const [ticket, store] = [this.ticketOf(step), new Store(redis, this.id)];
    // A worker stores the reply before the ticket goes, so in this order both are missing only when they are lost.
    const [state, reply] = await Promise.all([queue.getJobState(ticket), store.read(fieldOf(step))]);
    if (reply) {
      this.tickets.delete(ticket);
      this.uploads = 0;
      return deserialize(reply) as StepReply;
    }
    const isOwn = this.tickets.has(ticket);
    this.tickets.add(ticket);
    if (state === "failed") {
      const failed = await queue.getJob(ticket);
      await queue.remove(ticket);
      // What failed for an earlier client gets a new chance.
      if (failed && isOwn) throw failureOf(failed.failedReason);
    } else if (state !== "unknown") return undefined;
    await (this.uploading ??= this.upload(store).finally(() => (this.uploading = undefined)));
    if (this.isOver) return undefined;
    const data = { version: versionOfBuild(), job: this.id, step: serialize(step).toString("base64") };
    await Promise.all([store.want(), queue.add(this.call.name, data, { ...TICKET_RULES, jobId: ticket })]);
    return undefined;
  }

  /** Takes its waiting steps out of the queue. Workers drop those that they have begun, unless they end soon. */
  async withdraw({ redis, queue }: Connected, isKept: boolean): Promise<void> {
    await this.uploading?.catch(() => undefined);
    const store = new Store(redis, this.id);
    await Promise.all([store.giveUp(), ...[...this.tickets].map((ticket) => queue.remove(ticket))]);
    if (!isKept) await store.removeAll();
  }

  private async upload(store: Store): Promise<void> {
    if ((await store.has(INPUT)) || this.isOver) return;
    if (++this.uploads > MOST_UPLOADS)
      throw clusterUnavailable("Redis keeps losing this job's data.", "Set its maxmemory-policy to noeviction.");
    await store.create(serialize(this.call));
  }
}
