// Connections to Redis, and the optional packages that make them.
import type * as BullMq from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { KrigletError } from "../checks/errors.js";
import { causeOf, nameOf, clusterUnavailable } from "./address.js";

export interface Packages {
  bullmq: typeof BullMq;
  Redis: typeof Redis;
}

export async function loadPackages(): Promise<Packages> {
  try {
    const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]);
    return { bullmq, Redis: ioredis.Redis };
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    throw clusterUnavailable(
      "A cluster needs two more packages.",
      "Install them beside kriglet: npm install bullmq ioredis",
    );
  }
}

const RECONNECT_MILLISECONDS = 500;

/** A connection for `open`. Once opened, it reconnects for ever, and its commands wait for that. */
export function newConnection({ Redis }: Packages, address: RedisOptions): Redis {
  const settings = { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_MILLISECONDS };
  // Without a listener, ioredis prints its errors.
  return new Redis({ keepAlive: 10_000, disconnectTimeout: 50, ...address, ...settings }).on("error", () => undefined);
}

/** Redis is there and says no, so that waiting would not help. */
export class RedisRefusal extends KrigletError {}

export async function open(connection: Redis, address: RedisOptions): Promise<void> {
  let failure: unknown;
  const note = (error: unknown): unknown => (failure ??= error);
  connection.on("error", note);
  // A database that does not exist is only reported as an event.
  await connection.connect().catch(note);
  connection.off("error", note);
  if (failure === undefined) return;
  connection.disconnect();
  const Failure = (failure as Error).name === "ReplyError" ? RedisRefusal : KrigletError;
  throw new Failure("cluster-unavailable", "", `${nameOf(address)} cannot be used: ${causeOf(failure, address)}`);
}
