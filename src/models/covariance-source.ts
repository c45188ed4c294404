// From a checked description of covariances to the object that the core evaluates.
import { STRUCTURE_TYPE } from "../core/enums.js";
import type { Core, Handle } from "../core/index.js";
import { ellipsoidOf, metricOf, UNTURNED } from "../space/anisotropy.js";
import type { Ellipsoid } from "../space/anisotropy.js";
import { hasSill, totalSill } from "./model.js";
import type { CheckedModel, CheckedStructure } from "./model.js";
import { leastEigenvalue, scaledMatrix, unitFactors } from "./symmetric.js";
import type { CheckedType } from "./time-terms.js";

export type Source = Handle<"CovarianceSource">;

/** Makes a covariance source in the core. Lags up to `coincidence` count as zero, and so include the nugget. */
export type SourceLoader = (core: Core, coincidence: number) => Source;

/** The least share of any combination of the standardized variables that is nugget. It bounds a system's eigenvalues. */
export function noiseShareOf(nuggets: number[], atOrigin: number[]): number {
  return leastEigenvalue(scaledMatrix(nuggets, unitFactors(atOrigin)));
}

/** These are not positive definite in four dimensions, so there no nugget bounds a system's eigenvalues. */
const UP_TO_THREE = ["spherical", "cubic", "hole"];
/** The scale of a nugget is the lag that counts as zero, or this where none does. Its inverse can still be squared. */
const LEAST_LAG = 1e-150;

const codeOf = ({ type, isNugget }: CheckedType): number => STRUCTURE_TYPE[isNugget ? "nugget" : type];

export function loadModel(core: Core, model: CheckedModel, coincidence: number): Source {
  const { variableCount, nuggets, structures, time } = model;
  const atOrigin = nuggets.map((_, pair) => totalSill(model, pair));
  const isSound = ({ type, timeScale }: CheckedStructure): boolean =>
    hasSill({ type }) && !(timeScale && time?.axes === 3 && UP_TO_THREE.includes(type));
  const noiseShare = structures.every(isSound) ? noiseShareOf(nuggets, atOrigin) : 0;
  const inSpace = Float64Array.from(nuggets, (nugget) => (time ? 0 : nugget));
  const source = core.createNestedModel(inSpace, variableCount, coincidence, noiseShare);
  const metricFor = (shape: Ellipsoid | number, timeScale?: number): Float64Array => {
    const ellipsoid = typeof shape === "number" ? ellipsoidOf([Math.max(shape, LEAST_LAG)], UNTURNED) : shape;
    const matrix = metricOf(core, ellipsoid);
    if (timeScale === undefined) return matrix;
    return Float64Array.of(...matrix, 1 / Math.max(timeScale || (time?.coincidence ?? 0), LEAST_LAG));
  };
  if (time && nuggets[0])
    core.addNestedStructure(source, STRUCTURE_TYPE.nugget, Float64Array.from(nuggets), metricFor(coincidence, 0), 0);
  for (const structure of structures) {
    const { sills, ellipsoid, shape, isNugget, isLocal, timeScale, timeFactor } = structure;
    const metric = metricFor(isLocal ? coincidence : ellipsoid, timeScale && (isNugget ? 0 : timeScale));
    core.addNestedStructure(source, codeOf(structure), Float64Array.from(sills), metric, shape);
    if (timeFactor)
      core.addTimeFactor(source, codeOf(timeFactor), metricFor(Infinity, timeFactor.scale), timeFactor.shape);
  }
  return source;
}
