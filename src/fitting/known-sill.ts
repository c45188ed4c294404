// A fitted model brought to a known variance, such as that of normal scores, without changing what it says between the samples.
import { meanOf } from "../arrays/statistics.js";
import { withCore } from "../core/index.js";
import { inSectors } from "../engine/automatic-search.js";
import { Engine } from "../engine/engine.js";
import { pointsAmong } from "../engine/neighbours.js";
import { scatter } from "../engine/results.js";
import { checkSearch, DEFAULT_NEIGHBOURS } from "../engine/search.js";
import { embeddedTargets } from "../grids/targets.js";
import type { Coregionalization } from "../models/coregionalization.js";
import { checkCovariance } from "../models/covariance.js";
import { hasSill } from "../models/model.js";
import type { Extent, Model } from "../models/model.js";
import { asRows, scaledMatrix } from "../models/symmetric.js";
import { NO_DRIFT } from "../samples/drift.js";
import type { SampleTable } from "../samples/samples.js";

type Nested = Required<Model> | Required<Coregionalization>;
type SillOrMatrix = number | number[][];
type NestedPart = Nested["structures"][number];

const TRIAL_POINTS = 200;
/** The structures that change keep at least this share of the variance. */
const LEAST_SHARE = 0.1;
/** A sill that is multiplied by f keeps a variogram's start, hᵅ, if the range is multiplied by f to the power 1/α. */
const POWERS = [0, 0.25, 0.5, 0.75, 1, 1.5];

const diagonalOfSills = (sills: SillOrMatrix): number[] =>
  typeof sills === "number" ? [sills] : sills.map((row, i) => row[i]);

/** Each variable's sum. */
function variancesIn(all: SillOrMatrix[]): number[] {
  return all.map(diagonalOfSills).reduce((sums, own) => sums.map((sum, variable) => sum + own[variable]));
}

function scaledSills(sills: SillOrMatrix, factors: number[]): SillOrMatrix {
  return typeof sills === "number" ? sills * factors[0] : asRows(scaledMatrix(sills.flat(), factors.map(Math.sqrt)));
}

const lengthOf = ({ range, scale }: NestedPart): number =>
  Math.max(...[range ?? scale].flat().map((length) => length ?? Infinity));

function stretched(part: NestedPart, factor: number): NestedPart {
  const longer = (extent: Extent): Extent =>
    typeof extent === "number" ? extent * factor : extent.map((length) => length && length * factor);
  return part.range === undefined
    ? { ...part, scale: longer(part.scale ?? 1) }
    : { ...part, range: longer(part.range) };
}

function ofFirstVariable({ nugget, structures }: Nested): Model {
  const first = (sills: SillOrMatrix): number => diagonalOfSills(sills)[0];
  return { nugget: first(nugget), structures: structures.map((part) => ({ ...part, sill: first(part.sill) })) };
}

/** For each model, the mean logarithm of the simple kriging variance among the samples, after one search. */
function meanLogVariances(models: Nested[], samples: SampleTable): number[] {
  const covariances = models.map((model) => checkCovariance(ofFirstVariable(model), "model", samples));
  const rules = { ...inSectors(samples, DEFAULT_NEIGHBOURS), followModel: true };
  const job = {
    variables: [{ samples, search: checkSearch(rules, { ...samples, model: covariances[0].model }) }],
    problems: covariances.map(({ load }) => ({ source: load, values: [samples.value], centres: [[0]] })),
    drift: NO_DRIFT,
  };
  const variances = models.map(() => new Float64Array(TRIAL_POINTS));
  return withCore((core) => {
    new Engine(core, job, TRIAL_POINTS).run({
      targets: embeddedTargets(pointsAmong(samples, TRIAL_POINTS)),
      onTile: (indices, tiles) => tiles.forEach((tile, k) => scatter(tile.error(), indices, variances[k])),
    });
    const isKnown = (_: number, i: number): boolean => variances.every((own) => own[i] > 0);
    return variances.map((own) => meanOf(own.filter(isKnown).map((variance) => core.logarithm(variance))));
  });
}

/** The power at which the gaps, one for each of `POWERS`, pass through zero; or else that of the least gap. */
function powerAtZero(gaps: number[]): number {
  const k = gaps.findIndex((gap, i) => gap * gaps[i + 1] < 0);
  if (k >= 0) return POWERS[k] + ((POWERS[k + 1] - POWERS[k]) * gaps[k]) / (gaps[k] - gaps[k + 1]);
  const sizes = gaps.map(Math.abs);
  return POWERS[sizes.indexOf(Math.min(...sizes))] ?? 1;
}

/**
 * Under a trend, a fit to normal scores finds a long range and a sill far above 1. Dividing the model by its sill
 * would divide every kriging variance too. Here the longest structures alone take up the difference, and their ranges
 * change so that the kriging variances among the `samples`, which are those of the first variable, stay as they were.
 */
export function withSill<Fitted extends Nested>(sill: number, model: Fitted, samples: SampleTable): Fitted {
  const parts: NestedPart[] = model.structures;
  if (!parts.every(hasSill)) return model;
  const sillsOf = (some: NestedPart[]): SillOrMatrix[] => some.map((part) => part.sill);
  const byLength = [...parts].sort((a, b) => lengthOf(b) - lengthOf(a));
  for (let count = 1; count <= parts.length && !samples.time; count++) {
    const long = byLength.slice(0, count);
    const kept = variancesIn([model.nugget, ...sillsOf(byLength.slice(count))]);
    const factors = variancesIn(sillsOf(long)).map((own, variable) => (sill - kept[variable]) / own);
    if (kept.some((own) => own > (1 - LEAST_SHARE) * sill) || !factors.every(Number.isFinite)) continue;
    const withPower = (power: number): Fitted => {
      const stretch = withCore((core) => core.power(factors[0], power));
      const change = (part: NestedPart): object => ({
        ...stretched(part, stretch),
        sill: scaledSills(part.sill, factors),
      });
      return { ...model, structures: parts.map((part) => (long.includes(part) ? change(part) : part)) };
    };
    const [wanted, ...found] = meanLogVariances([model, ...POWERS.map(withPower)], samples);
    return withPower(powerAtZero(found.map((own) => own - wanted)));
  }
  // Nearly all is nugget, and has no range to change; or time gives the sills no one range to trade with.
  const factors = variancesIn([model.nugget, ...sillsOf(parts)]).map((total) => (total > 0 ? sill / total : 1));
  const structures = parts.map((part) => ({ ...part, sill: scaledSills(part.sill, factors) }));
  return { ...model, nugget: scaledSills(model.nugget, factors), structures };
}
