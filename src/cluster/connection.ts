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

/** Has ioredis reconnect, and send the command again. */
const RESEND = 2;

/**
 * A connection for `open`. Once opened, it reconnects for ever, and its commands wait for that. A primary that a failover
 * has demoted keeps its connections but refuses to write, so the address is then looked up anew, and `onDemoted` told.
 */
export function newConnection({ Redis }: Packages, address: RedisOptions, onDemoted?: () => void): Redis {
  const settings: RedisOptions = {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    reconnectOnError(error) {
      if (!/\bREADONLY\b/.test(error.message)) return address.reconnectOnError?.(error) ?? false;
      onDemoted?.();
      return RESEND;
    },
  };
  // Without a listener, ioredis prints its errors.
  return new Redis({ keepAlive: 10_000, disconnectTimeout: 50, ...address, ...settings }).on("error", () => undefined);
}

/** Redis is there and says no, so that waiting would not help. */
export class RedisRefusal extends KrigletError {}

/** A user who may not ask is taken to be on a primary. */
const isReplica = (connection: Redis): Promise<boolean> =>
  connection.info("replication").then(
    (info) => /^(?:slave|replica)_read_only:1/m.test(info),
    () => false,
  );

export async function open(connection: Redis, address: RedisOptions): Promise<void> {
  let failure: unknown;
  const note = (error: unknown): unknown => (failure ??= error);
  connection.on("error", note);
  // A database that does not exist is only reported as an event.
  await connection.connect().catch(note);
  connection.off("error", note);
  if (failure === undefined && !(await isReplica(connection))) return;
  connection.disconnect();
  if (failure === undefined)
    throw clusterUnavailable(`${nameOf(address)} is a read-only replica.`, "Give the address of the primary.");
  const Failure = (failure as Error).name === "ReplyError" ? RedisRefusal : KrigletError;
  throw new Failure("cluster-unavailable", "", `${nameOf(address)} cannot be used: ${causeOf(failure, address)}`);
}

/**
 * What BullMQ's keys start with. A Redis Cluster, even of one shard, lets a script use only keys that share a part in
 * braces. Elsewhere the keys stay BullMQ's own, where workers of every version look for them.
 */
export const queuePrefix = (connection: Redis): Promise<string> =>
  connection.eval("return 0", 2, "kriglet:a", "kriglet:b").then(
    () => "bull",
    (error: Error) => (/CROSSSLOT/.test(error.message) ? "{bull}" : "bull"),
  );
