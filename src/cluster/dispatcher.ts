// The cluster as a workforce: it follows the steps that are open, and watches that Redis and some worker are there.
import { randomUUID } from "node:crypto";
import type { RedisOptions } from "ioredis";
import { KrigletError } from "../checks/errors.js";
import type { Progress } from "../checks/options.js";
import { isSplit } from "../parallel/methods.js";
import type { Call, Reply, Session, Step, Workforce } from "../parallel/steps.js";
import { causeOf, nameOf, unavailable } from "./address.js";
import { Refused } from "./connection.js";
import { Link } from "./link.js";
import type { Connected } from "./link.js";
import { fieldOf, idOf } from "./protocol.js";
import type { Notice } from "./protocol.js";
import { RemoteJob } from "./remote-job.js";
import { countThreads } from "./roster.js";
import { Store } from "./store.js";

/** Waiting is counted in ticks and not by the clock, so that a busy or suspended client does not blame Redis. */
const TICK_MILLISECONDS = 500;
/** How long tidying up may hold back a result or an error. What is left then expires by itself. */
const TIDYING_MILLISECONDS = 2000;

interface OpenStep {
  job: RemoteJob;
  step: Step;
  /** The looks at it that are under way or due. */
  looks: number;
  onProgress: Progress;
  resolve(reply: Reply): void;
  reject(error: KrigletError): void;
}

export class Dispatcher implements Workforce {
  private readonly open = new Set<OpenStep>();
  private readonly chores = new Set<Promise<unknown>>();
  private link?: Link;
  private timer?: NodeJS.Timeout;
  private hasConnected = false;
  private isLonely = false;
  private bytesRead = 0;
  private threads = 0;
  /** Ticks since Redis last answered, and since a worker was last seen. */
  private silent = 0;
  private lonely = 0;

  /** `timeout` is in milliseconds. */
  constructor(
    private readonly address: RedisOptions,
    private readonly timeout: number,
  ) {}

  begin(call: Call): Session {
    // A whole call has nothing to resume, and may draw a seed, so it is never taken for another.
    const isResumable = isSplit(call.name, call.options);
    const job = new RemoteJob(isResumable ? idOf(call) : randomUUID(), call);
    return {
      workers: () => Math.max(this.threads, 1),
      ask: (step, onProgress) =>
        new Promise((resolve, reject) => {
          const asked = { job, step, looks: 0, onProgress, resolve, reject };
          this.open.add(asked);
          void this.look(asked);
        }),
      release: (step) => void this.tidy(({ redis }) => new Store(redis, job.id).remove(fieldOf(step))),
      end: (ending) => {
        job.isOver = true;
        for (const asked of this.open) if (asked.job === job) this.open.delete(asked);
        return this.tidy((connected) => job.withdraw(connected, isResumable && ending === "interrupted"));
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.chores);
    this.rest();
  }

  /** The first connection must succeed at once, since a failure then is most likely a wrong address. */
  private connected(): Promise<Connected> {
    this.timer ??= setInterval(() => this.tick(), TICK_MILLISECONDS);
    if (this.link) return this.link.ready;
    const link = (this.link = new Link(this.address, (notice) => this.hear(notice)));
    link.ready.then(
      () => ((this.hasConnected = true), this.poll()),
      (error: unknown) => {
        if (link.isClosed) return;
        if (!this.hasConnected || error instanceof Refused) return this.failAll(this.asError(error));
        link.close();
        this.link = undefined;
      },
    );
    return link.ready;
  }

  private hear({ ticket, progress }: Notice): void {
    for (const asked of this.open) {
      if (asked.job.ticketOf(asked.step) !== ticket) continue;
      if (progress) asked.onProgress(...progress);
      else void this.look(asked);
    }
  }

  /** A reason to look that comes during a look is taken up after it. */
  private async look(asked: OpenStep): Promise<void> {
    if (asked.looks++ > 0) return;
    const connected = await this.connected().catch(() => undefined);
    try {
      while (connected && asked.looks > 0 && this.open.has(asked)) {
        asked.looks = 1;
        const reply = await asked.job.look(connected, asked.step);
        if (reply && this.open.delete(asked)) asked.resolve(reply);
        asked.looks--;
      }
    } catch (error) {
      if (this.open.delete(asked)) asked.reject(this.asError(error));
    }
    asked.looks = 0;
  }

  /** Says which jobs are wanted, and counts the workers. It does not wait for the last poll, which may be behind a large reply. */
  private async poll(): Promise<void> {
    const { link } = this;
    if (!link?.bytesRead) return;
    const connected = await link.ready.catch(() => undefined);
    if (!connected) return;
    try {
      const jobs = new Set([...this.open].map(({ job }) => job.id));
      const wanting = [...jobs].map((id) => new Store(connected.redis, id).want());
      [this.threads] = await Promise.all([countThreads(connected.redis), ...wanting]);
      this.isLonely = this.threads === 0;
    } catch (error) {
      if (link === this.link) this.failAll(this.asError(error));
    }
  }

  private tick(): void {
    if (this.open.size + this.chores.size === 0) return this.rest();
    const [name, wait] = [nameOf(this.address), `${this.timeout / 1000} s`];
    const bytesRead = this.link?.bytesRead ?? 0;
    this.silent = bytesRead > 0 && bytesRead !== this.bytesRead ? 0 : this.silent + 1;
    this.lonely = this.isLonely ? this.lonely + Number(this.silent === 0) : 0;
    this.bytesRead = bytesRead;
    if (this.silent * TICK_MILLISECONDS >= this.timeout)
      return this.failAll(unavailable(`${name} has not answered for ${wait}.`));
    if (this.lonely * TICK_MILLISECONDS >= this.timeout) {
      const error = unavailable(`No worker has listened to ${name} for ${wait}. Start one: kriglet worker --redis URL`);
      this.lonely = 0;
      return [...this.open].forEach(({ reject }) => reject(error));
    }
    void this.poll();
    for (const asked of this.open) if (asked.looks === 0) void this.look(asked);
  }

  /** A chore may fail or be cut off with no harm, and is not tried where there never was a connection. */
  private async tidy(work: (connected: Connected) => Promise<void>): Promise<void> {
    if (!this.hasConnected || this.silent * TICK_MILLISECONDS > TIDYING_MILLISECONDS) return;
    let timer: NodeJS.Timeout | undefined;
    const limit = new Promise((resolve) => (timer = setTimeout(resolve, TIDYING_MILLISECONDS)));
    const chore = Promise.race([this.connected().then(work), limit]).catch(() => undefined);
    this.chores.add(chore);
    await chore;
    this.chores.delete(chore);
    clearTimeout(timer);
  }

  private failAll(error: KrigletError): void {
    for (const { reject } of this.open) reject(error);
    this.open.clear();
    this.rest();
  }

  private rest(): void {
    clearInterval(this.timer);
    this.link?.close();
    [this.timer, this.link, this.isLonely, this.silent, this.lonely] = [undefined, undefined, false, 0, 0];
  }

  /** The error itself is not passed on, since that of a failed login holds the password. */
  private asError(error: unknown): KrigletError {
    if (error instanceof KrigletError) return error;
    return unavailable(`${nameOf(this.address)} refused a command: ${causeOf(error, this.address)}`);
  }
}
