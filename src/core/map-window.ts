// Lists of maps pass through the core one stretch of targets at a time.
import type { Core } from "./instance.js";
import type { Handle } from "./marshalling.js";

/** About as many numbers as stay in the second-level cache. */
const TILE_NUMBERS = 32_768;

/** The targets from `start` up to `end`. */
export interface MapStretch {
  start: number;
  end: number;
  length: number;
}

/** Splits targets into stretches whose `mapCount` maps fit in the cache. */
export function stretchesOver(targets: number, mapCount: number): { capacity: number; stretches: MapStretch[] } {
  // Never a multiple of 16, at which the maps of a tile would compete for the same cache lines.
  const capacity = (Math.min(2048, TILE_NUMBERS / mapCount) & ~15) + (mapCount > TILE_NUMBERS ? 2 : 8);
  const stretches = Array.from({ length: Math.ceil(targets / capacity) }, (_, i) => {
    const [start, end] = [i * capacity, Math.min((i + 1) * capacity, targets)];
    return { start, end, length: end - start };
  });
  return { capacity, stretches };
}

/** A window in the core on one stretch of some maps. */
export interface MapWindow {
  tile: Handle<"MapTile">;
  /** Copies a stretch from the maps to the core. */
  load(stretch: MapStretch): void;
  /** Copies a stretch from the core to the maps. */
  store(stretch: MapStretch): void;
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

/**
 * Loads one stretch of targets after another into a window, leaving room in the cache for `otherMaps`. `begin` sets up
 * in the core, and returns what to do with each stretch once it is loaded.
 */
export function passMaps(
  core: Core,
  maps: Float64Array[],
  otherMaps: number,
  begin: (window: MapWindow, capacity: number) => (stretch: MapStretch) => void,
): void {
  const { capacity, stretches } = stretchesOver(maps[0].length, maps.length + otherMaps);
  const window = windowOn(core, maps, capacity);
  const work = begin(window, capacity);
  for (const stretch of stretches) {
    window.load(stretch);
    work(stretch);
  }
}
