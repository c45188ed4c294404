// The variogram of what a method models, and the fit from which the sliders start.
import { median } from "d3-array";
import { pick } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { readMergedSamples } from "../../estimation/common-options.js";
import { fitModel } from "../../fitting/fit-model.js";
import { withSill } from "../../fitting/known-sill.js";
import { normalScore, variogram } from "../../index.js";
import type { Model, Samples, Variogram, Warning } from "../../index.js";
import type { StructureType } from "../../models/structure-types.js";
import { readSamples } from "../../samples/samples.js";
import { checkSpace } from "../../space/space.js";
import type { Direction } from "../../variography/lags.js";
import { VARIABLE_OF } from "../protocol.js";
import type { MapMethod, PageFit, Scope } from "../protocol.js";

/** The variable that a model describes. */
export interface ModelledVariable {
  data: { samples: Samples; geographic: boolean; drift?: "linear" };
  /** If it is known. */
  mean?: number;
  /** Few enough of the samples for their pairs to follow a slider. */
  paired: Samples;
  scope: Scope;
  /** The omnidirectional one. */
  variogram: Variogram;
  /** Of the values before any transform. */
  median: number;
  warnings: Warning[];
}

const MOST_SAMPLES = 5000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** One sample from each run of rows, at a place that varies so as not to fall in step with a sampling pattern. */
function thinned({ x, y, z, value }: Samples): Samples {
  const run = x.length / MOST_SAMPLES;
  if (run <= 1) return { x, y, z, value };
  const start = (i: number): number => Math.floor(i * run);
  const rows = Array.from(
    { length: MOST_SAMPLES },
    (_, i) => start(i) + Math.floor(((i * GOLDEN) % 1) * (start(i + 1) - start(i))),
  );
  const keep = (column: Samples["x"]): Float64Array => pick(column as Float64Array, rows);
  return { x: keep(x), y: y && keep(y), z: z && keep(z), value: keep(value) };
}

function transformed(value: Float64Array, middle: number, method: MapMethod): Float64Array {
  const kind = VARIABLE_OF[method];
  if (kind === "normal scores") return normalScore({ value }).score;
  if (kind !== "median indicator") return value;
  // When over half of the values share the greatest, only those below it make an indicator that varies.
  const isLow = value.some((item) => item > middle)
    ? (item: number) => item <= middle
    : (item: number) => item < middle;
  return value.map((item) => (Number.isNaN(item) ? NaN : Number(isLow(item))));
}

export function modelledVariableOf(given: Samples, geographic: boolean, method: MapMethod): ModelledVariable {
  const { value, extent, dimensions } = readSamples(given, { space: checkSpace({ geographic }) }, []);
  const [middle, kind] = [median(value) as number, VARIABLE_OF[method]];
  const samples = { ...given, value: transformed(given.value as Float64Array, middle, method) };
  const data = { samples, geographic, drift: kind === "residuals" ? ("linear" as const) : undefined };
  const paired = thinned(samples);
  const experimental = variogram({
    ...data,
    samples: paired,
    maxLag: value.length < 20 ? extent || undefined : undefined,
  });
  const cause = `The variogram shows ${counted(MOST_SAMPLES, "sample")}. The map uses all of them.`;
  return {
    data,
    mean: kind === "normal scores" ? 0 : undefined,
    paired,
    scope: { variance: experimental.variance, extent, dimensions },
    variogram: experimental,
    median: middle,
    warnings: paired.x.length < samples.x.length ? [warningOf("subsampled", cause)] : [],
  };
}

/** Without a type, the model that the library chooses by itself. */
export function fitVariable({ data, mean }: ModelledVariable, type?: StructureType): PageFit {
  const { model, warnings } = fitModel({ ...data, mean, type });
  // Scores are simulated with a sill of 1, and the sliders should start from what is used.
  return { model: mean === undefined ? model : withSill(1, model, readMergedSamples(data, [], [])), warnings };
}

/** Those of the model's axes, if it has any. */
export function directionsOf({ structures }: Model, { dimensions }: Scope): Direction[] | undefined {
  const structure = structures.find(({ range }) => Array.isArray(range));
  if (!structure) return undefined;
  const level = [0, 90].map((turn) => ({ azimuth: Math.round((structure.azimuth ?? 0) + turn) % 180, tolerance: 30 }));
  return dimensions === 3 ? [...level, { dip: -90, tolerance: 30 }] : level;
}

export function variogramAlong(directions: Direction[] | undefined, variable: ModelledVariable): Variogram {
  if (!directions) return variable.variogram;
  const maxLag = variable.variogram.curves[0].distance.at(-1);
  return variogram({ ...variable.data, samples: variable.paired, directions, lags: 12, maxLag });
}
