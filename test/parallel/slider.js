// A slider that aborts its job at every step. It runs in Node and in browsers.
import { scatter } from "./cases.js";

/** Many seconds of work, in one step. */
export const endlessMap = { samples: scatter(100_000, "xy", 5), maxLag: 200, lags: 3 };

/** Takes forty steps in two seconds, and gives the name of each one's error. */
export function slide(pool) {
  const step = async (i) => {
    // All timers are set at once, so they keep their order with the pool's however slow the machine is.
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 50 * i + 45);
    await new Promise((resolve) => setTimeout(resolve, 50 * i));
    return pool.variogramMap({ ...endlessMap, signal: controller.signal }).catch(({ name }) => name);
  };
  return Promise.all(Array.from({ length: 40 }, (_, i) => step(i)));
}
