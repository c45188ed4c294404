// The names of the functions that workers offer, by how they are shared. The caller's side needs no more of them.
import type * as library from "./library.js";

export type Library = typeof library;

export const TILED = [
  "krige",
  "cokrige",
  "collocatedCokrige",
  "multiquadric",
  "indicatorKrige",
  "indicatorCokrige",
  "probabilityKrige",
  "disjunctiveKrige",
  "multiGaussianKrige",
  "comparePredictors",
] as const;

export const SIMULATING = [
  "simulateGaussian",
  "simulateIndicator",
  "simulateTurningBands",
  "simulateSpectral",
] as const;

/** One worker does all of such a call. */
const WHOLE = [
  "accuracy",
  "anamorphosis",
  "backTransform",
  "checkBiGaussian",
  "covariance",
  "covarianceTable",
  "crossValidate",
  "decluster",
  "dispersionVariance",
  "extensionVariance",
  "fitCoregionalization",
  "fitVariogram",
  "gridAround",
  "meanVariogram",
  "normalScore",
  "reserves",
  "semivariance",
  "summarize",
  "swath",
  "testTrend",
  "upscale",
  "variogramMap",
] as const;

export const FUNCTION_NAMES = [...TILED, ...SIMULATING, "variogram", ...WHOLE] as const satisfies (keyof Library)[];

export type TiledName = (typeof TILED)[number];
export type SimulatingName = (typeof SIMULATING)[number];
export type SplitName = TiledName | SimulatingName | "variogram";
export type FunctionName = (typeof FUNCTION_NAMES)[number];

export const isSimulating = (name: string): name is SimulatingName => SIMULATING.includes(name as SimulatingName);

/** Whether a call is shared among workers. Cross-validation in place of targets is not. */
export function isSplit(name: string, { targets }: { targets?: unknown }): name is SplitName {
  return (
    name === "variogram" || isSimulating(name) || (TILED.includes(name as TiledName) && typeof targets !== "string")
  );
}
