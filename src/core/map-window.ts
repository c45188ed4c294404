// Lists of maps pass through the core one stretch of targets at a time.
import type { Core } from "./instance.js";
import type { Handle } from "./marshalling.js";

/** About as many numbers as stay in the second-level cache. */
const TILE_NUMBERS = 32_768;

/** The targets from `start` up to `end`. */
export interface Run {
  start: number;
  end: number;
  length: number;
}

/** Splits targets into runs whose `mapCount` maps fit in the cache. */
export function runsOf(targets: number, mapCount: number): { capacity: number; runs: Run[] } {
  // Never a multiple of 16, at which the maps of a tile would compete for the same cache lines.
  const capacity = (Math.min(2048, TILE_NUMBERS / mapCount) & ~15) + (mapCount > TILE_NUMBERS ? 2 : 8);
  const runs = Array.from({ length: Math.ceil(targets / capacity) }, (_, i) => {
    const [start, end] = [i * capacity, Math.min((i + 1) * capacity, targets)];
    return { start, end, length: end - start };
  });
  return { capacity, runs };
}

/** A window in the core on one run of some maps. */
export interface MapWindow {
  tile: Handle<"MapTile">;
  /** Copies a run from the maps to the core. */
  load(run: Run): void;
  /** Copies a run from the core to the maps. */
  store(run: Run): void;
}

export function windowOn(core: Core, maps: Float64Array[], capacity: number): MapWindow {
  const values = core.reserve(Float64Array, maps.length * capacity);
  return {
    tile: core.createMapTile(values, maps.length, capacity),
    load({ start, end }) {
      const view = core.view(values);
      maps.forEach((map, i) => view.set(map.subarray(start, end), i * capacity));
    },
    store({ start, length }) {
      const view = core.view(values);
      maps.forEach((map, i) => map.set(view.subarray(i * capacity, i * capacity + length), start));
    },
  };
}
