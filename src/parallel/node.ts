// kriglet/parallel in Node.
import { nodeHost } from "./node-host.js";
import { poolOn } from "./pool.js";
import type { Pool, PoolOptions } from "./types.js";

export function createPool(options?: PoolOptions): Pool {
  return poolOn(nodeHost(), options);
}
