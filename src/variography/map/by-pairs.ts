// The map of scattered samples, of which only those within its reach meet.
import type { Progress } from "../../checks/options.js";
import type { Core } from "../../core/index.js";
import type { SampleTable } from "../../samples/samples.js";
import { loadSites } from "../../space/points.js";
import { capPairs, countPieces } from "../pair-cap.js";
import { loadLagMap, withError } from "./cells.js";
import type { MapAxis, MapSums } from "./cells.js";

export function sumByPairs(
  core: Core,
  samples: SampleTable,
  axes: MapAxis[],
  maxPairs?: number,
  onProgress?: Progress,
): MapSums {
  const inCellWidths = samples.axes.map((along, axis) => along.map((at) => at / axes[axis].spacing));
  const rounded = axes.map((axis) => withError(axis, Number.EPSILON * (Math.abs(axis.start) + axis.side)));
  const map = loadLagMap(core, rounded);
  const walk = core.createMapBinning(map, loadSites(core, inCellWidths), samples.value);
  const isCapped = capPairs(core, walk, samples.count, maxPairs);
  const pieces = countPieces(samples.count);
  for (let piece = 0; piece < pieces; piece++) {
    core.walkPairs(walk, piece, pieces);
    onProgress?.(Math.floor((samples.count * (piece + 1)) / pieces), samples.count);
  }
  return { map, isCapped };
}
