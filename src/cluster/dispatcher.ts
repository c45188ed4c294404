// Has a cluster do the steps of jobs: it follows the unanswered ones, and watches that Redis and some worker are there.
import { randomUUID } from "node:crypto";
import type { RedisOptions } from "ioredis";
import { KrigletError } from "../checks/errors.js";
import type { Progress } from "../checks/options.js";
import { isSplit } from "../parallel/methods.js";
import type { Call, Executor, Session, Step, StepReply } from "../parallel/steps.js";
import { clusterUnavailable, commandRefused, nameOf } from "./address.js";
import { RedisRefusal } from "./connection.js";
import { countThreads } from "./heartbeat.js";
import { Link } from "./link.js";
import type { Connected } from "./link.js";
import { fieldOf, idOf } from "./protocol.js";
import type { Notice } from "./protocol.js";
import { RemoteJob } from "./remote-job.js";
import { Store } from "./store.js";

/** Waiting is counted in ticks and not by the clock, so that a busy or suspended client does not blame Redis. */
const TICK_MILLISECONDS = 500;
/** How long cleaning up may hold back a result or an error. What is left then expires by itself. */
const CLEANUP_MILLISECONDS = 2000;

interface OpenStep {
  job: RemoteJob;
  step: Step;
  /** How many checks of its state are under way or due. */
  checks: number;
  onProgress: Progress;
  resolve(reply: StepReply): void;
  reject(error: KrigletError): void;
}

export class Dispatcher implements Executor {
  private readonly open = new Set<OpenStep>();
  private readonly cleanups = new Set<Promise<unknown>>();
  private link?: Link;
  private timer?: NodeJS.Timeout;
  private hasConnected = false;
  private lacksWorkers = false;
  private bytesRead = 0;
  private threads = 0;
  /** Ticks since Redis last answered, and since a worker was last seen. */
  private silentTicks = 0;
  private ticksWithoutWorkers = 0;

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
          const asked = { job, step, checks: 0, onProgress, resolve, reject };
          this.open.add(asked);
          void this.check(asked);
        }),
      release: (step) => void this.cleanUp(({ redis }) => new Store(redis, job.id).remove(fieldOf(step))),
      end: (ending) => {
        job.isOver = true;
        for (const asked of this.open) if (asked.job === job) this.open.delete(asked);
        return this.cleanUp((connected) => job.withdraw(connected, isResumable && ending === "interrupted"));
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.cleanups);
    this.disconnect();
  }

  /** The first connection must succeed at once, since a failure then is most likely a wrong address. */
  private connected(): Promise<Connected> {
    this.timer ??= setInterval(() => this.tick(), TICK_MILLISECONDS);
    if (this.link) return this.link.ready;
    const link = (this.link = new Link(this.address, (notice) => this.receive(notice)));
    link.ready.then(
      () => ((this.hasConnected = true), this.poll()),
      (error: unknown) => {
        if (link.isClosed) return;
        if (!this.hasConnected || error instanceof RedisRefusal) return this.failAll(this.asError(error));
        link.close();
        this.link = undefined;
      },
    );
    return link.ready;
  }

  private receive({ ticket, progress }: Notice): void {
    for (const asked of this.open) {
      if (asked.job.ticketOf(asked.step) !== ticket) continue;
      if (progress) asked.onProgress(...progress);
      else void this.check(asked);
    }
  }

  /** A check that is asked for during another follows it, so that no notice is missed. */
  private async check(asked: OpenStep): Promise<void> {
    if (asked.checks++ > 0) return;
    const connected = await this.connected().catch(() => undefined);
    try {
      while (connected && asked.checks > 0 && this.open.has(asked)) {
        asked.checks = 1;
        const reply = await asked.job.check(connected, asked.step);
        if (reply && this.open.delete(asked)) asked.resolve(reply);
        asked.checks--;
      }
    } catch (error) {
      if (this.open.delete(asked)) asked.reject(this.asError(error));
    }
    asked.checks = 0;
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
      this.lacksWorkers = this.threads === 0;
    } catch (error) {
      if (link === this.link) this.failAll(this.asError(error));
    }
  }

  private tick(): void {
    if (this.open.size + this.cleanups.size === 0) return this.disconnect();
    const [name, wait] = [nameOf(this.address), `${this.timeout / 1000} s`];
    const bytesRead = this.link?.bytesRead ?? 0;
    const isDemoted = this.link?.isDemoted;
    this.silentTicks = bytesRead > 0 && bytesRead !== this.bytesRead && !isDemoted ? 0 : this.silentTicks + 1;
    this.ticksWithoutWorkers = this.lacksWorkers ? this.ticksWithoutWorkers + Number(this.silentTicks === 0) : 0;
    this.bytesRead = bytesRead;
    if (this.silentTicks * TICK_MILLISECONDS >= this.timeout)
      return this.failAll(
        clusterUnavailable(`${name} has ${isDemoted ? "been a read-only replica" : "not answered"} for ${wait}.`),
      );
    if (this.ticksWithoutWorkers * TICK_MILLISECONDS >= this.timeout) {
      const error = clusterUnavailable(
        `No worker has listened to ${name} for ${wait}.`,
        "Start one: kriglet worker --redis URL",
      );
      this.ticksWithoutWorkers = 0;
      return [...this.open].forEach(({ reject }) => reject(error));
    }
    void this.poll();
    for (const asked of this.open) if (asked.checks === 0) void this.check(asked);
  }

  /** A cleanup may fail or be cut off with no harm, and is not tried where there never was a connection. */
  private async cleanUp(work: (connected: Connected) => Promise<void>): Promise<void> {
    if (!this.hasConnected || this.silentTicks * TICK_MILLISECONDS > CLEANUP_MILLISECONDS) return;
    let timer: NodeJS.Timeout | undefined;
    const limit = new Promise((resolve) => (timer = setTimeout(resolve, CLEANUP_MILLISECONDS)));
    const cleanup = Promise.race([this.connected().then(work), limit]).catch(() => undefined);
    this.cleanups.add(cleanup);
    await cleanup;
    this.cleanups.delete(cleanup);
    clearTimeout(timer);
  }

  private failAll(error: KrigletError): void {
    for (const { reject } of this.open) reject(error);
    this.open.clear();
    this.disconnect();
  }

  private disconnect(): void {
    clearInterval(this.timer);
    this.link?.close();
    this.timer = this.link = undefined;
    this.lacksWorkers = false;
    this.silentTicks = this.ticksWithoutWorkers = 0;
  }

  private asError(error: unknown): KrigletError {
    return error instanceof KrigletError ? error : commandRefused(error, this.address);
  }
}
