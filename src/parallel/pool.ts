// A pool on either host.
import { checkOptions, optionalNumber } from "../checks/options.js";
import { PoolClient } from "./client.js";
import { ThreadPool } from "./thread-pool.js";
import type { Host } from "./thread-pool.js";
import type { Pool, PoolOptions } from "./types.js";

const MOST_WORKERS = 1024;

export function threadPoolOn(host: Host, options: PoolOptions = {}): ThreadPool {
  const { workers } = checkOptions(options, "", ["workers"]);
  return new ThreadPool(
    host,
    optionalNumber(workers, "workers", host.cores, { whole: true, min: 1, max: MOST_WORKERS }),
  );
}

export const poolOn = (host: Host, options?: PoolOptions): Pool =>
  new PoolClient(threadPoolOn(host, options), "pool").methods();
