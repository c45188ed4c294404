// The models that indicator methods use when they are given none.
import { extremes, meanOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import { isotropicBins, singleCandidates } from "../../fitting/automatic/candidates.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { coregionalizationOfColumns } from "../../fitting/coregionalization/automatic.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { checkModel } from "../../models/model.js";
import type { Model, Structure } from "../../models/model.js";
import { CONSTANT_MEAN } from "../../samples/drift.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample } from "../../samples/subsample.js";
import { metricOf } from "../../space/anisotropy.js";
import { diagonalOf } from "../../space/points.js";
import type { Levels } from "./levels.js";
import type { Coded } from "./soft.js";

/** One indicator's own fit, in terms that can be averaged over thresholds. */
interface IndicatorShape {
  /** The mean of the codes, which places the threshold in the distribution. */
  place: number;
  /** The structure's share of the total sill. */
  structured: number;
  logRange: number;
  /** The logarithm of the total sill over the variance of the codes. */
  logExcess: number;
}

const MOST_SAMPLES = 10_000;
/** Of more thresholds than this, evenly spread ones are fitted, and the others follow from them. */
const MOST_FITS = 11;
/** The difference in the global cdf at which a threshold's fit has a quarter of its weight in another's model. */
const BANDWIDTH = 0.2;

/** Whether codes are all the same, up to what a measurement error leaves in the far tail. */
export function isUniform(codes: Float64Array): boolean {
  const [least, most] = extremes(codes);
  return !(most - least > 1e-9);
}

/** The place of the share that is nearest one half. */
export function nearestMedian(shares: ArrayLike<number>): number {
  const gaps = Array.from(shares, (share) => Math.abs(share - 0.5));
  return gaps.indexOf(Math.min(...gaps));
}

/** The indicator nearest the median, whose variogram is the best known, and its automatic model. */
function fitMedian(
  samples: SampleTable,
  indicators: Float64Array[],
  warnings: Warning[],
): { median: Float64Array; anchor: Model } {
  const median = indicators[nearestMedian(indicators.map((codes) => meanOf(codes)))];

  return { median, anchor: automaticModel({ ...samples, value: median }, CONSTANT_MEAN, undefined, warnings) };
}

/** A coregionalization of the indicators and any further columns. It is anisotropic if the median's own model is. */
export function fitJointModel(
  { table, codes }: Coded,
  further: Float64Array[],
  warnings: Warning[],
): Required<Coregionalization> {
  const isAnisotropic = fitMedian(table, codes, []).anchor.structures.some(({ range }) => Array.isArray(range));
  return coregionalizationOfColumns(table, [...codes, ...further], warnings, isAnisotropic);
}

/** The samples in coordinates under which the structure is isotropic, in units that keep its major range. */
function stretched(samples: SampleTable, structure: Structure): SampleTable {
  if (typeof structure.range === "number") return samples;
  const [{ ellipsoid }] = checkModel({ structures: [{ ...structure, sill: 1 }] }, "model", samples).structures;
  const metric = withCore((core) => metricOf(core, ellipsoid, ellipsoid.radii[0]));
  const axes = samples.axes.map((along, row) =>
    along.map((_, i) => samples.axes.reduce((sum, axis, column) => sum + metric[3 * row + column] * axis[i], 0)),
  );
  return { ...samples, axes, extent: diagonalOf(axes) };
}

function shapeOf(codes: Float64Array, { nugget = 0, structures: [{ sill, range }] }: Model): IndicatorShape {
  const [major] = [range].flat() as number[];
  const ratios = [major, (nugget + sill) / varianceOf(codes)];
  const [logRange, logExcess] = withCore((core) => ratios.map((ratio) => core.logarithm(ratio)));
  return { place: meanOf(codes), structured: sill / (nugget + sill), logRange, logExcess };
}

/** A kernel mean of the fits. Those of rare indicators count less, and so does the range of what is nearly all nugget. */
function smoothedModel(codes: Float64Array, shapes: IndicatorShape[], pattern: Structure): Model {
  const here = meanOf(codes);
  const weights = Float64Array.from(shapes, ({ place }) => {
    const distance = (place - here) / BANDWIDTH;
    return (place * (1 - place)) / (1 + distance * distance) ** 2;
  });
  const smooth = (name: keyof IndicatorShape, weight = weights): number =>
    meanOf(
      Float64Array.from(shapes, (shape) => shape[name]),
      weight,
    );
  const rangeWeights = weights.map((weight, i) => weight * (shapes[i].structured + 1e-9));
  const logarithms = [smooth("logRange", rangeWeights), smooth("logExcess")];
  const [major, excess] = withCore((core) => logarithms.map((logarithm) => core.exponential(logarithm)));
  const [total, structured] = [excess * varianceOf(codes), Math.min(Math.max(smooth("structured"), 0), 1)];
  const lengths = pattern.range as number | number[];
  const range = typeof lengths === "number" ? major : lengths.map((length) => major * (length / lengths[0]));
  return { nugget: total * (1 - structured), structures: [{ ...pattern, sill: total * structured, range }] };
}

/**
 * Models for indicators that are not constant. That nearest the median sets the anisotropy, and a majority the type.
 * That is never the Gaussian, since an indicator jumps and cannot have a variogram that starts level.
 */
function fitTogether(samples: SampleTable, indicators: Float64Array[], warnings: Warning[]): Model[] {
  const { median, anchor } = fitMedian(samples, indicators, warnings);
  const main = anchor.structures.reduce((most, next) => (next.sill > most.sill ? next : most));
  const isotropic = stretched(samples, main);
  const count = Math.min(indicators.length, MOST_FITS);
  const fits = Array.from({ length: count }, (_, i) => indicators[Math.floor(((i + 0.5) * indicators.length) / count)])
    .map((codes) => ({
      codes,
      models: singleCandidates(isotropic, isotropicBins(isotropic, codes))
        .map(({ model }) => model)
        .filter(({ structures }) => structures[0].type !== "gaussian"),
    }))
    .filter(({ models }) => models.length === 2);
  const votes = fits.filter(({ models }) => models[0].structures[0].type === "exponential").length;
  const type = 2 * votes > fits.length ? "exponential" : "spherical";
  const shapes = fits.map(({ codes, models }) => shapeOf(codes, models[Number(models[0].structures[0].type !== type)]));
  const known = shapes.length ? shapes : [shapeOf(median, anchor)];
  return indicators.map((codes) => smoothedModel(codes, known, { ...main, type }));
}

function subsampled({ table, codes }: Coded, warnings: Warning[]): Coded {
  if (table.count <= MOST_SAMPLES) return { table, codes };
  const columns = new Map(codes.map((column, k) => [String(k), column]));
  const { subset } = subsample({ ...table, columns }, table.value, MOST_SAMPLES);
  const cause = `Fitted the models to a fixed subsample of ${counted(MOST_SAMPLES, "sample")}.`;
  const cure = cureBy("models", "Give models that you have fitted to the variograms of all samples.");
  warnings.push(warningOf("subsampled", cause, cure, { count: MOST_SAMPLES }));
  return { table: { ...subset, columns: new Map() }, codes: codes.map((_, k) => columnOf(subset, String(k))) };
}

/**
 * A model per level, from the samples. Those of thresholds share their type and anisotropy, and their nuggets and ranges
 * change smoothly, since abrupt changes are what breaks order relations. Categories have no order, so each has its own.
 */
export function fitIndicatorModels(hard: Coded, { kind }: Levels, warnings: Warning[]): Model[] {
  const { table, codes } = subsampled(hard, warnings);
  const varied = codes.filter((column) => !isUniform(column));
  const fitWarnings: Warning[] = [];
  // Of two categories each is the other's complement, with the same variogram.
  const isJoint = kind === "threshold" || varied.length === 2;
  const groups = isJoint
    ? [varied.map((column) => (kind === "threshold" ? column : varied[0]))]
    : varied.map((column) => [column]);
  const models = groups.flatMap((group) => (group.length ? fitTogether(table, group, fitWarnings) : []));
  warnings.push(...new Map(fitWarnings.map((warning) => [warning.message, warning])).values());
  // An indicator that varies only outside the subsample shows no structure.
  return codes.map(
    (column, k) =>
      models[varied.indexOf(column)] ?? {
        nugget: isUniform(hard.codes[k]) ? 0 : varianceOf(hard.codes[k]),
        structures: [],
      },
  );
}
