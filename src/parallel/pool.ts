// A pool on either host.
import { checkOptions, optionalNumber } from "../checks/options.js";
import { Client } from "./client.js";
import { Crew } from "./crew.js";
import type { Host } from "./crew.js";
import type { Pool, PoolOptions } from "./types.js";

const MOST_WORKERS = 1024;

export function crewOn(host: Host, options: PoolOptions = {}): Crew {
  const { workers } = checkOptions(options, "", ["workers"]);
  return new Crew(host, optionalNumber(workers, "workers", host.cores, { whole: true, min: 1, max: MOST_WORKERS }));
}

export const poolOn = (host: Host, options?: PoolOptions): Pool => new Client(crewOn(host, options), "pool").methods();
