import { Cached } from "../core/cache.js";
import { loadableEngine } from "./engine.js";
import type { Engine } from "./engine.js";
import type { Job } from "./job.js";
import type { Saved } from "./neighbourhood.js";

/** An engine for many passes, which needs no freeing. It is indexed or factored here, once. */
export function cachedEngine(job: Job): Cached<Engine, Saved> {
  const cached = new Cached<Engine, Saved>({ ...loadableEngine(job), save: (engine) => engine.save() });
  cached.use(() => undefined);
  return cached;
}
