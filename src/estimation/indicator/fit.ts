// The models that indicator methods use when they are given none.
import { extremes, meanOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { automaticJointModel } from "../../fitting/coregionalization/automatic.js";
import { fitSillsUnder } from "../../fitting/coregionalization/pattern.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { copyModel } from "../../models/model.js";
import type { Model, Structure } from "../../models/model.js";
import { STRUCTURE_TRAITS, STRUCTURE_TYPES } from "../../models/structure-types.js";
import type { StructureType } from "../../models/structure-types.js";
import { CONSTANT_MEAN } from "../../samples/drift.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample } from "../../samples/subsample.js";
import type { Levels } from "./levels.js";
import type { Coded } from "./soft.js";

/** One indicator's own fit, in terms that can be averaged over thresholds. */
interface IndicatorShares {
  /** The mean of the codes, which places the threshold in the distribution. */
  place: number;
  /** The nugget and then each sill, over the variance of the codes. */
  shares: number[];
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

/** An indicator jumps, so its variogram cannot start level: these types never do, whatever their shape. */
export function roughTypes(): StructureType[] {
  return STRUCTURE_TYPES.filter((type) => {
    const { hasSill, isParabolic, shape } = STRUCTURE_TRAITS[type];
    return hasSill && !isParabolic(shape?.fit.max ?? 0);
  });
}

/** Codes are probabilities already, with any measurement error in them. */
const withCodes = (samples: SampleTable, value: Float64Array): SampleTable => ({
  ...samples,
  value,
  errorVariance: undefined,
});

/** The automatic model of the indicator nearest the median, whose variogram is the best known. */
function fitMedian(samples: SampleTable, indicators: Float64Array[], warnings: Warning[]): Model {
  const median = indicators[nearestMedian(indicators.map((codes) => meanOf(codes)))];
  return automaticModel(withCodes(samples, median), CONSTANT_MEAN, undefined, warnings, { type: roughTypes() });
}

/** A coregionalization of the indicators and any further columns, with the structures of the median's own model. */
export function fitJointModel(
  { table, codes }: Coded,
  further: Float64Array[],
  warnings: Warning[],
): Required<Coregionalization> {
  const tables = [...codes, ...further].map((column) => withCodes(table, column));
  return automaticJointModel(tables, warnings, fitMedian(table, codes, []));
}

function sharesOf(samples: SampleTable, codes: Float64Array, pattern: Model): IndicatorShares {
  const { nugget, structures } = fitSillsUnder(pattern, [withCodes(samples, codes)], []);
  const variance = varianceOf(codes);
  const shares = [nugget, ...structures.map(({ sill }) => sill)].map(([[sill]]) => sill / variance);
  return { place: meanOf(codes), shares };
}

/** A kernel mean of the fits, in which those of rare indicators count less. */
function smoothedModel(codes: Float64Array, fits: IndicatorShares[], structures: Structure[]): Model {
  const [here, variance] = [meanOf(codes), varianceOf(codes)];
  const weights = Float64Array.from(fits, ({ place }) => {
    const distance = (place - here) / BANDWIDTH;
    return (place * (1 - place)) / (1 + distance * distance) ** 2;
  });
  const smooth = (part: number): number =>
    variance *
    meanOf(
      Float64Array.from(fits, ({ shares }) => shares[part]),
      weights,
    );
  return {
    nugget: smooth(0),
    structures: structures.map((structure, i) => ({ ...copyModel(structure), sill: smooth(i + 1) })),
  };
}

/** Models for indicators that are not constant. That nearest the median sets the types, ranges and anisotropy. */
function fitTogether(samples: SampleTable, indicators: Float64Array[], warnings: Warning[]): Model[] {
  const pattern = fitMedian(samples, indicators, warnings);
  const structures = pattern.structures.filter(({ sill }) => sill > 0);
  const count = Math.min(indicators.length, MOST_FITS);
  const fits = Array.from({ length: count }, (_, i) =>
    sharesOf(samples, indicators[Math.floor(((i + 0.5) * indicators.length) / count)], pattern),
  );
  return indicators.map((codes) => smoothedModel(codes, fits, structures));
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
 * A model per level, from the samples. Those of thresholds share their types, ranges and anisotropy, and their nuggets and
 * sills change smoothly, since abrupt changes are what breaks order relations. Categories have no order, so each has its own.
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
