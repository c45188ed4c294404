import { doubles, Doubles, integers, Integers } from "../block";

/** Whether one site ranks after another: it is further, or as far and has the higher index. */
export function ranksAfter(distance: f64, index: i32, otherDistance: f64, otherIndex: i32): bool {
  return distance == otherDistance ? index > otherIndex : distance > otherDistance;
}

/** Keeps the nearest of the sites offered to it, in a binary heap whose top is the furthest. */
@final
export class NearestHeap {
  distances: Doubles = doubles(0);
  indices: Integers = integers(0);
  count: i32 = 0;
  /** No site further than this will be kept. */
  bound: f64 = 0;
  private capacity: i32 = 0;

  reset(capacity: i32, bound: f64): void {
    this.distances = this.distances.atLeast(capacity);
    this.indices = this.indices.atLeast(capacity);
    this.capacity = capacity;
    this.count = 0;
    this.bound = bound;
  }


  @inline offer(distance: f64, index: i32): void {
    if (distance <= this.bound) this.insert(distance, index);
  }

  private insert(distance: f64, index: i32): void {
    const distances = this.distances;
    const indices = this.indices;
    let hole = 0;
    if (this.count < this.capacity) {
      hole = this.count++;
      while (hole > 0) {
        const parent = (hole - 1) >> 1;
        if (!ranksAfter(distance, index, distances[parent], indices[parent])) break;
        distances[hole] = distances[parent];
        indices[hole] = indices[parent];
        hole = parent;
      }
    } else {
      if (ranksAfter(distance, index, distances[0], indices[0])) return;
      for (let child = 1; child < this.count; child = 2 * hole + 1) {
        const next = min(child + 1, this.count - 1);
        child += i32(ranksAfter(distances[next], indices[next], distances[child], indices[child]));
        if (!ranksAfter(distances[child], indices[child], distance, index)) break;
        distances[hole] = distances[child];
        indices[hole] = indices[child];
        hole = child;
      }
    }
    distances[hole] = distance;
    indices[hole] = index;
    if (this.count == this.capacity) this.bound = distances[0];
  }

  /** Takes out the top, and returns its index. The last site takes its place, as in a heap that is full. */
  removeFurthest(): i32 {
    const furthest = this.indices[0];
    const capacity = this.capacity;
    const bound = this.bound;
    const last = (this.capacity = --this.count);
    this.distances[0] = Infinity;
    this.insert(this.distances[last], this.indices[last]);
    this.capacity = capacity;
    this.bound = bound;
    return furthest;
  }

  /** Appends the kept indices to `out` at `at`, and returns the position after them. */
  appendTo(out: Integers, at: i32): i32 {
    for (let i = 0; i < this.count; i++) out[at++] = this.indices[i];
    return at;
  }
}
