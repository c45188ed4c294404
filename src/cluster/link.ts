// A client's connections to Redis. They are open only while there is work, so an idle cluster lets Node end.
import type { Queue } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { loadPackages, newConnection, open, queuePrefix } from "./connection.js";
import { CHANNEL, QUEUE } from "./protocol.js";
import type { Notice, Ticket } from "./protocol.js";

export interface Connected {
  redis: Redis;
  queue: Queue<Ticket>;
}

function noticeIn(text: string): Notice | undefined {
  try {
    return JSON.parse(text) as Notice;
  } catch {
    return undefined;
  }
}

/** A refused write is sent again well within this time, for as long as the address leads to a replica. */
const DEMOTED_MILLISECONDS = 2000;

export class Link {
  readonly ready: Promise<Connected>;
  isClosed = false;
  private connections: Redis[] = [];
  private demotedAt = -Infinity;

  constructor(address: RedisOptions, onNotice: (notice: Notice) => void) {
    this.ready = this.connect(address, onNotice);
  }

  /** It grows for as long as Redis is heard from, also while a large reply holds up all others. */
  get bytesRead(): number {
    const [redis] = this.connections;
    return redis?.status === "ready" ? redis.stream.bytesRead : 0;
  }

  /** Whether writes wait for the address to lead to a primary again. */
  get isDemoted(): boolean {
    return performance.now() - this.demotedAt < DEMOTED_MILLISECONDS;
  }

  close(): void {
    this.isClosed = true;
    for (const connection of this.connections) connection.disconnect();
  }

  private async connect(address: RedisOptions, onNotice: (notice: Notice) => void): Promise<Connected> {
    const packages = await loadPackages();
    if (this.isClosed) throw new Error("The link is closed.");
    const redis = newConnection(packages, address, () => (this.demotedAt = performance.now()));
    const listener = newConnection(packages, address);
    this.connections = [redis, listener];
    await Promise.all(this.connections.map((connection) => open(connection, address)));
    listener.on("message", (_, text: string) => {
      const notice = noticeIn(text);
      if (notice) onNotice(notice);
    });
    await listener.subscribe(CHANNEL);
    const prefix = await queuePrefix(redis);
    // BullMQ's check of Redis's version prints warnings, and the library never prints. The workers make that check.
    const queue = new packages.bullmq.Queue<Ticket>(QUEUE, { connection: redis, prefix, skipVersionCheck: true });
    queue.on("error", () => undefined);
    await queue.waitUntilReady();
    return { redis, queue };
  }
}
