// The variable that a method models, and the fit from which the sliders start.
import { median } from "d3-array";
import { varianceOf } from "../../arrays/statistics.js";
import type { Progress } from "../../checks/options.js";
import { roughTypes } from "../../estimation/indicator/fit.js";
import { fitModel } from "../../fitting/fit-model.js";
import { withSill } from "../../fitting/known-sill.js";
import { normalScore } from "../../index.js";
import type { TableSamples } from "../../io/index.js";
import type { StructureType } from "../../models/model.js";
import { readMeanModel } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import type { ModelEntry, PageFit, Scope } from "../model.js";
import { SEED, VARIABLE_OF } from "../protocol.js";
import type { MapMethod } from "../protocol.js";

/** The variable that a model describes. */
export interface ModelledVariable {
  data: { samples: TableSamples["samples"]; geographic: boolean; drift?: "linear" };
  /** The same, checked and merged. */
  merged: SampleTable;
  /** If it is known. */
  mean?: number;
  /** The types that the automatic choice is among, if not all. */
  types?: StructureType[];
  scope: Scope;
  /** Of the values before any transform. */
  median: number;
}

function transformed(value: Float64Array, middle: number, method: MapMethod): Float64Array {
  const kind = VARIABLE_OF[method];
  // As the simulation makes them.
  if (kind === "normal scores") return normalScore({ value, ties: "random", seed: SEED }).score;
  if (kind !== "median indicator") return value;
  // When over half of the values share the greatest, only those below it make an indicator that varies.
  const isLow = value.some((item) => item > middle)
    ? (item: number) => item <= middle
    : (item: number) => item < middle;
  return value.map((item) => (Number.isNaN(item) ? NaN : Number(isLow(item))));
}

export function modelledVariableOf(
  given: TableSamples["samples"],
  geographic: boolean,
  method: MapMethod,
): ModelledVariable {
  const [middle, kind] = [median(given.value) as number, VARIABLE_OF[method]];
  const samples = { ...given, value: transformed(given.value, middle, method) };
  const data = { samples, geographic, drift: kind === "residuals" ? ("linear" as const) : undefined };
  const { samples: merged } = readMeanModel(data, [], undefined, samples.t !== undefined);
  const { value, extent, dimensions } = merged;
  const scope = { variance: varianceOf(value), extent, dimensions, isInTime: samples.t !== undefined };
  const types = kind === "median indicator" ? roughTypes() : undefined;
  return { data, merged, types, mean: kind === "normal scores" ? 0 : undefined, scope, median: middle };
}

/** Without a type, the model that the library chooses by itself. */
export function fitVariable(
  { data, mean, merged, types }: ModelledVariable,
  type: ModelEntry["type"],
  onProgress: Progress,
): Omit<PageFit, "stamp"> {
  const { model, warnings } = fitModel({ ...data, mean, type: type || types, onProgress });
  return {
    // Scores are simulated with a sill of 1, and the sliders should start from what is used.
    model: mean === undefined ? model : withSill(1, model, merged),
    // The others are of the samples, and outlast this fit.
    warnings: warnings.filter(
      ({ code }) => !["missing-values", "duplicates-merged", "suspect-value", "stray-location"].includes(code),
    ),
  };
}
