// The threads on which the long calls run.
import { createPool } from "../../parallel/index.js";
import { isRefusal } from "../../parallel/job.js";

/** Its threads end with this worker, when the page terminates it. */
export const pool = createPool();

/** A map can do without a plot or a check that its samples do not allow. */
export async function ifAllowed<Found>(find: () => Found | Promise<Found>): Promise<Found | undefined> {
  try {
    return await find();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
