// kriglet/parallel in browsers. Its types serve Node too.
import { poolOn } from "./pool.js";
import type { Pool, PoolOptions } from "./types.js";
import { webHost } from "./web-host.js";

export type { Pool, PoolOptions, Realization, Stream, Tile } from "./types.js";

/**
 * kriglet's functions on all cores: on worker threads in Node, and on Web Workers in browsers. They return promises of
 * the same bits as the plain calls. An idle pool does not keep Node alive.
 *
 * @example
 * const pool = createPool({ workers: 4 });
 * const { estimate, variance } = await pool.krige({ samples, targets, signal: AbortSignal.timeout(60_000) });
 * for await (const { index, values } of pool.stream.simulateGaussian({ samples, targets, realizations: 4 }))
 *   console.log(index, values[0]);
 * await pool.close();
 */
export function createPool(options?: PoolOptions): Pool {
  return poolOn(webHost(), options);
}
