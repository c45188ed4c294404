// The variogram of what a method models, a first fit to it, and the model that the sliders describe.
import { median } from "d3-array";
import { pick } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { crossValidate, fitVariogram, normalScore, variogram } from "../../index.js";
import type { Model, Samples, Structure, Variogram, Warning } from "../../index.js";
import { readSamples } from "../../samples/samples.js";
import { checkSpace } from "../../space/space.js";
import { VARIABLE_OF } from "../protocol.js";
import type { MapMethod, Scope, SliderModel } from "../protocol.js";

/** The variable that a model describes, at few enough samples for their pairs to follow a slider. */
export interface ModelledVariable {
  samples: Samples;
  drift?: "linear";
  scope: Scope;
  /** The omnidirectional one. */
  variogram: Variogram;
  /** Of the values before any transform. */
  median: number;
  warnings: Warning[];
}

export interface FittedSliders {
  shape: SliderModel;
  warnings: Warning[];
}

const MOST_SAMPLES = 5000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export const short = (value: number, digits = 3): number => Number(value.toPrecision(digits));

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

export function modelledVariableOf(all: Samples, geographic: boolean, method: MapMethod): ModelledVariable {
  const samples = thinned(all);
  const { value, extent, dimensions } = readSamples(samples, { space: checkSpace({ geographic }) }, []);
  const middle = median(value) as number;
  const kind = VARIABLE_OF[method];
  if (kind === "normal scores") samples.value = normalScore({ value: samples.value }).score;
  if (kind === "median indicator") {
    // When over half of the values share the greatest, only those below it make an indicator that varies.
    const isLow = value.some((item) => item > middle)
      ? (item: number) => item <= middle
      : (item: number) => item < middle;
    samples.value = (samples.value as Float64Array).map((item) => (Number.isNaN(item) ? NaN : Number(isLow(item))));
  }
  const drift = kind === "residuals" ? "linear" : undefined;
  const experimental = variogram({
    samples,
    drift,
    geographic,
    maxLag: value.length < 20 ? extent || undefined : undefined,
  });
  const cause = `The variogram and the checks use ${counted(MOST_SAMPLES, "sample")}. The map uses all of them.`;
  return {
    samples,
    drift,
    scope: { variance: experimental.variance, extent, dimensions, geographic },
    variogram: experimental,
    median: middle,
    warnings: samples.x.length < all.x.length ? [warningOf("subsampled", cause)] : [],
  };
}

/** The sliders can hold one structure whose major axis is level. */
function suitsSliders({ structures }: Model): boolean {
  return (
    structures.length <= 1 &&
    structures.every(({ dip, rake, range }) => !dip && !rake && ![range].flat().includes(null))
  );
}

/** Without a type, the model that `krige` chooses by itself, if the sliders can hold it. */
function fitOneStructure(
  { samples, drift, scope, variogram }: ModelledVariable,
  type?: SliderModel["type"],
): { model: Model; warnings: Warning[] } {
  if (type) return fitVariogram({ variogram, type });
  const { model, warnings } = crossValidate({
    samples,
    drift,
    geographic: scope.geographic,
    search: { maxPoints: 16 },
  });
  const fitWarnings = warnings.filter(({ code }) => code === "fit-doubtful");
  return suitsSliders(model) ? { model, warnings: fitWarnings } : fitVariogram({ variogram });
}

export function fitShape(variable: ModelledVariable, type?: SliderModel["type"]): FittedSliders {
  const { model, warnings } = fitOneStructure(variable, type);
  const none: Structure = { type: type ?? "spherical", sill: 0, range: variable.scope.extent / 3 };
  const [structure = none] = model.structures;
  const [major, minor = major, vertical = major] = [structure.range].flat() as number[];
  const shape = {
    type: structure.type as SliderModel["type"],
    nugget: short(model.nugget ?? 0),
    sill: short(structure.sill),
    range: short(major),
    azimuth: Math.round(structure.azimuth ?? 0),
    minor: short((100 * minor) / major),
    vertical: short((100 * vertical) / major),
  };
  return { shape, warnings };
}

const isRound = ({ minor, vertical }: SliderModel): boolean => minor === 100 && vertical === 100;

export function modelOf(shape: SliderModel, { dimensions }: Scope): Model {
  const { type, nugget, sill, range, azimuth, minor, vertical } = shape;
  if (isRound(shape)) return { nugget, structures: [{ type, sill, range }] };
  const ranges = [100, minor, vertical].slice(0, dimensions).map((percent) => short((range * percent) / 100, 12));
  return { nugget, structures: [{ type, sill, range: ranges, azimuth }] };
}

/** Along the model's axes when it has any. */
export function variogramFor(shape: SliderModel, variable: ModelledVariable): Variogram {
  if (isRound(shape)) return variable.variogram;
  const { samples, drift, scope } = variable;
  const level = [0, 90].map((turn) => ({ azimuth: (shape.azimuth + turn) % 180, tolerance: 30 }));
  const directions = scope.dimensions === 3 ? [...level, { dip: -90, tolerance: 30 }] : level;
  return variogram({ samples, drift, directions, lags: 12, maxLag: variable.variogram.curves[0].distance.at(-1) });
}
