// How far a coregionalization is from the curves of standardized variables.
import { dot } from "../../arrays/statistics.js";
import type { Core } from "../../core/index.js";
import type { StructureType } from "../../models/structure-types.js";
import type { Placement } from "../../space/space.js";
import { withNearPairsTamed } from "../variogram/near-pairs.js";
import { unitCurvesAt } from "../variogram/objective.js";
import type { UnitCurves } from "../variogram/objective.js";
import { observe } from "../variogram/observations.js";
import type { Bin, Observations, Weighting } from "../variogram/observations.js";
import type { PairCurve } from "./curves.js";
import { boundedSills, residualsOf } from "./sills.js";
import type { Regression } from "./sills.js";

/** A curve from this many samples has half the weight of one from very many. */
const HALF_WEIGHT_SAMPLES = 30;
/** A correlogram is no more precise near the origin, so its weights stop growing below this share of the longest lag. */
const LEVEL_WEIGHTS = 0.2;
/** With more variables than this, the direct variograms alone decide the ranges. */
const MOST_IN_SEARCH = 6;

/** A curve's bins as they are weighted. Cressie's weights need a semivariance, which only direct curves have. */
function binsToWeigh(curve: PairCurve, [shortest, longest]: number[], weighting: Weighting): Bin[] {
  if (curve.first === curve.second) return withNearPairsTamed(curve.bins);
  if (!curve.isCorrelogram) return withNearPairsTamed(curve.bins.map((bin) => ({ ...bin, gamma: 1 })));
  return curve.bins.map(({ direction, pairs, distance: given }) => {
    const distance = Math.max(given, shortest);
    const nearness =
      weighting === "pairs-over-distance-squared" ? Math.min(distance / (LEVEL_WEIGHTS * longest), 1) : 1;
    // More pairs than samples add little that is new.
    return { direction, distance, gamma: 1, pairs: (nearness * nearness * pairs) / (pairs + curve.support) };
  });
}

export class JointObjective {
  readonly observations: Observations;
  readonly unitCurves: UnitCurves;
  /** For each curve, where its bins start among the observations, and the roots of their weights. */
  private readonly weighted: { curve: PairCurve; start: number; roots: number[]; unitRoots: number[] }[];
  private readonly searched: number;

  /** `held` has an item for the nugget and each structure: the matrix that it keeps, if it is not free. */
  constructor(
    core: Core,
    curves: PairCurve[],
    data: Placement,
    weighting: Weighting,
    private readonly held: (number[] | undefined)[],
    private readonly order: number,
  ) {
    const distances = curves
      .flatMap(({ bins }) => bins.map(({ distance }) => distance))
      .filter((distance) => distance > 0);
    const span = [distances.reduce((a, b) => Math.min(a, b)), distances.reduce((a, b) => Math.max(a, b))];
    const bins = curves.flatMap((curve) => binsToWeigh(curve, span, weighting));
    this.observations = { ...observe(core, bins, data, weighting), varianceUnit: 1 };
    this.unitCurves = unitCurvesAt(core, this.observations.lags);
    this.searched = order > MOST_IN_SEARCH ? order : curves.length;
    let end = 0;
    this.weighted = curves.map((curve) => {
      const start = end;
      const roots = Array.from(this.observations.roots.subarray(start, (end += curve.bins.length)));
      const norm = Math.sqrt(dot(roots, roots));
      const unitRoots = roots.map((root) => root / norm);
      const curveRoot = Math.sqrt(curve.support / (curve.support + HALF_WEIGHT_SAMPLES));
      return { curve, start, unitRoots, roots: unitRoots.map((root) => root * curveRoot) };
    });
  }

  /** The first `count` curves. A correlogram's unknown constant goes by taking the weighted mean out of every column. */
  regressions(types: StructureType[], values: number[], count = this.weighted.length): Regression[] {
    const unitCurves = this.unitCurves(types, values);
    return this.weighted.slice(0, count).map(({ curve, start, roots, unitRoots }) => {
      const { first, second, bins, isCorrelogram } = curve;
      const weigh = (itemAt: (bin: number) => number): number[] => {
        const column = roots.map((root, bin) => root * itemAt(bin));
        if (!isCorrelogram) return column;
        const level = dot(column, unitRoots);
        return column
          .map((item, bin) => item - level * unitRoots[bin])
          .map((item) => (Math.abs(item) < 1e-13 ? 0 : item));
      };
      const all = unitCurves.map((unit) => weigh((bin) => (bins[bin].distance > 0 ? unit[start + bin] : 0)));
      const heldSills = all.map((_, k) => this.held[k]?.[first * this.order + second] ?? 0);
      const target = residualsOf({ first, second, columns: all, target: weigh((bin) => bins[bin].gamma) }, heldSills);
      return { first, second, columns: all.filter((_, k) => !this.held[k]), target };
    });
  }

  /** The weighted residuals that the search for ranges, angles and shapes minimises. */
  residuals(types: StructureType[], values: number[]): number[] {
    const regressions = this.regressions(types, values, this.searched);
    const sills = boundedSills(regressions);
    return ([] as number[]).concat(...regressions.map((regression, i) => residualsOf(regression, sills[i])));
  }
}
