// The directions in which a variogram is drawn under its model.
import type { SavedModel } from "../io/saved.js";
import { isTable } from "../models/covariance.js";
import type { SpaceTimeStructure } from "../models/model.js";
import type { Direction } from "../variography/lags.js";

/** Along the first two axes of the model's first structure, if it has any. */
export function directionsOf(model: SavedModel | undefined, dimensions: number): Direction[] | undefined {
  const structures: Omit<SpaceTimeStructure, "sill">[] = model && !isTable(model) ? model.structures : [];
  const structure = structures.find(({ range, scale }) => Array.isArray(range ?? scale));
  if (!structure || dimensions < 2) return undefined;
  const { azimuth = 0, dip = 0 } = structure;
  const first = Math.round(azimuth);
  return [{ azimuth: first, ...(dimensions === 3 && { dip: Math.round(dip) }) }, { azimuth: (first + 90) % 180 }];
}
