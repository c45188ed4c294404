// What long-lived objects such as `createKriging`'s keep in the core. Nothing tells us when a caller drops one, so the core
// holds only the few that were used last, and the others' state moves to JavaScript, whose collector does know.
import { keepInCore } from "./index.js";
import type { Core, Kept } from "./index.js";

const MOST_ENTRIES = 8;
const MOST_BYTES = 256 * 2 ** 20;

export interface Cacheable<Loaded, Saved> {
  /** About how much of the core's memory it takes. */
  bytes: number;
  /** Builds it in the core, from scratch the first time and from `saved` after that. */
  load(core: Core, saved?: Saved): Loaded;
  /** Copies out whatever was costly to compute. */
  save(loaded: Loaded): Saved;
}

/** From the longest unused to the last used. */
const entries = new Set<Cached<unknown, unknown>>();

export class Cached<Loaded, Saved> {
  private inCore?: Kept<Loaded>;
  private saved?: Saved;
  private users = 0;

  constructor(private readonly item: Cacheable<Loaded, Saved>) {}

  use<Result>(work: (loaded: Loaded) => Result): Result {
    if (this.inCore && !this.inCore.lease.isCurrent) this.evict();
    const { lease, loaded } = (this.inCore ??= this.load());
    entries.delete(this);
    entries.add(this);
    this.users++;
    try {
      return lease.run(() => work(loaded));
    } finally {
      this.users--;
    }
  }

  private load(): Kept<Loaded> {
    let bytes = [...entries].reduce((sum, { item }) => sum + item.bytes, this.item.bytes);
    for (const entry of entries) {
      if (entries.size < MOST_ENTRIES && bytes <= MOST_BYTES) break;
      if (entry.users > 0) continue; // In use further up the stack, by a call whose progress callback called kriglet.
      entry.evict();
      bytes -= entry.item.bytes;
    }
    return keepInCore((core) => this.item.load(core, this.saved));
  }

  private evict(): void {
    const { inCore } = this;
    entries.delete(this);
    this.inCore = undefined;
    try {
      if (inCore?.lease.isUsable) this.saved ??= this.item.save(inCore.loaded);
    } finally {
      inCore?.lease.release();
    }
  }
}
