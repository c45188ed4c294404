// The loop that takes a list of maps through the core.
import type { Core } from "../core/index.js";
import { stretchesOver, windowOn } from "../core/map-window.js";
import type { MapWindow, Stretch } from "../core/map-window.js";

/**
 * Loads one stretch of targets after another into a window, leaving room in the cache for `otherMaps`. `begin` sets up
 * in the core, and returns what to do with each stretch once it is loaded.
 */
export function passMaps(
  core: Core,
  maps: Float64Array[],
  otherMaps: number,
  begin: (window: MapWindow, capacity: number) => (stretch: Stretch) => void,
): void {
  const { capacity, stretches } = stretchesOver(maps[0].length, maps.length + otherMaps);
  const window = windowOn(core, maps, capacity);
  const work = begin(window, capacity);
  for (const stretch of stretches) {
    window.load(stretch);
    work(stretch);
  }
}
