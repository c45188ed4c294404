// The threads on which the long calls run.
import { createPool } from "../../parallel/index.js";

/** Its threads end with this worker, when the page terminates it. */
export const pool = createPool();
