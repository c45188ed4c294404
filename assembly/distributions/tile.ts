import { doubles, Doubles } from "../block";

/** Several maps over one stretch of targets, map after map. Each map has room for `capacity` targets, an even number. */
@final
export class MapTile {
  constructor(
    readonly values: Doubles,
    readonly mapCount: i32,
    readonly capacity: i32,
  ) {}

  blankColumn(): Doubles {
    return doubles(this.mapCount);
  }

  get(map: i32, target: i32): f64 {
    return this.values[map * this.capacity + target];
  }

  set(map: i32, target: i32, value: f64): void {
    this.values[map * this.capacity + target] = value;
  }

  /** Copies out what the maps hold for one target, and tells whether nothing is missing. */
  read(target: i32, column: Doubles): bool {
    let isComplete = true;
    for (let map = 0; map < this.mapCount; map++) {
      const value = this.get(map, target);
      column[map] = value;
      if (isNaN(value)) isComplete = false;
    }
    return isComplete;
  }

  blank(target: i32): void {
    for (let map = 0; map < this.mapCount; map++) this.set(map, target, NaN);
  }

  /**
   * Sorts each target's values, by Batcher's merge exchange (Knuth's algorithm 5.2.2M). Its comparisons do not depend
   * on the values, so whole maps are compared at once, two targets at a time and with no branch.
   */
  sortEachTarget(targets: i32): void {
    const count = this.mapCount;
    if (count < 2) return;
    const top = 1 << (31 - clz(count - 1));
    for (let bit = top; bit > 0; bit >>= 1) {
      for (let span = top, wanted = 0, gap = bit; gap > 0; gap = span - bit, span >>= 1, wanted = bit) {
        for (let map = 0; map < count - gap; map++) if ((map & bit) == wanted) this.order(map, map + gap, targets);
      }
    }
  }

  private order(lowMap: i32, highMap: i32, targets: i32): void {
    let low = this.values.at(lowMap * this.capacity);
    let high = this.values.at(highMap * this.capacity);
    for (const end = low + ((<usize>targets) << 3); low < end; low += 16, high += 16) {
      const first = v128.load(low);
      const second = v128.load(high);
      v128.store(low, f64x2.pmin(first, second));
      v128.store(high, f64x2.pmax(second, first));
    }
  }
}
