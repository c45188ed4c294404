// From a checked description of covariances to the object that the core evaluates.
import { STRUCTURE_TYPE } from "../core/enums.js";
import type { Core, Handle } from "../core/index.js";
import { metricOf } from "../space/anisotropy.js";
import { hasSill, totalSill } from "./model.js";
import type { CheckedModel } from "./model.js";
import { leastEigenvalue, scaledMatrix, unitFactors } from "./symmetric.js";

export type Source = Handle<"CovarianceSource">;

/** Makes a covariance source in the core. Lags up to `coincidence` count as zero, and so include the nugget. */
export type SourceLoader = (core: Core, coincidence: number) => Source;

/** The least share of any combination of the standardized variables that is nugget. It bounds a system's eigenvalues. */
export function noiseShareOf(nuggets: number[], atOrigin: number[]): number {
  return leastEigenvalue(scaledMatrix(nuggets, unitFactors(atOrigin)));
}

export function loadModel(core: Core, model: CheckedModel, coincidence: number): Source {
  const { variableCount, nuggets, structures } = model;
  const atOrigin = nuggets.map((_, pair) => totalSill(model, pair));
  const noiseShare = structures.every(hasSill) ? noiseShareOf(nuggets, atOrigin) : 0;
  const source = core.createNestedModel(Float64Array.from(nuggets), variableCount, coincidence, noiseShare);
  for (const { type, sills, ellipsoid, shape } of structures) {
    const metric = metricOf(core, ellipsoid);
    core.addNestedStructure(source, STRUCTURE_TYPE[type], Float64Array.from(sills), metric, shape);
  }
  return source;
}
