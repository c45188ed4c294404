// Whether realizations have the variogram of their model.
import { pick } from "../../arrays/arrange.js";
import { meanOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { latticeOf } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { SampleTable } from "../../samples/samples.js";
import { thinned } from "../../samples/subsample.js";
import { AXIS_NAMES } from "../../space/points.js";
import { evenEdges } from "../../variography/lags.js";
import { binPairs } from "../../variography/pairs.js";
import { pairsAmong, semivarianceOfPairs } from "./pairs.js";
import type { LagPairs, TargetPairs } from "./pairs.js";
import type { CheckedVariable } from "./variable.js";

/** Along one axis of a grid, or in all directions among points. */
export interface VariogramReproduction {
  axis?: (typeof AXIS_NAMES)[number];
  distance: Float64Array;
  /** The semivariances of each realization, their mean, and those that the model calls for. */
  realizations: Float64Array[];
  mean: Float64Array;
  model?: Float64Array;
  /** The samples' own, in bins of their own. */
  samples?: { distance: Float64Array; gamma: Float64Array; pairs: Float64Array };
}

const MOST_SAMPLES = 3000;
const SAMPLE_BINS = 10;
const AXIS_BEARINGS = { x: { azimuth: 90, dip: 0 }, y: { azimuth: 0, dip: 0 }, z: { azimuth: 0, dip: 90 } };

/** On a lattice the cone about an axis is measured in cells, so that it keeps to a thin layer. */
function ofSamples(
  samples: SampleTable,
  targets: TargetSet,
  { axis, bins }: TargetPairs["directions"][0],
): VariogramReproduction["samples"] {
  const grid = latticeOf(targets);
  const unit = grid && axis ? grid.spacing[AXIS_NAMES.indexOf(axis)] : 1;
  const [found] = binPairs({
    axes: grid ? grid.frame.toCell(samples.axes) : samples.axes,
    space: samples.space,
    edges: evenEdges((1.05 * bins[bins.length - 1].distance) / unit, Math.min(SAMPLE_BINS, bins.length)),
    directions: axis && samples.dimensions > 1 ? [{ ...AXIS_BEARINGS[axis], tolerance: 30 }] : [],
    statistic: "increments",
    terms: [[samples.value, samples.value]],
  });
  return {
    distance: Float64Array.from(found, ({ distance }) => distance * unit),
    gamma: Float64Array.from(found, ({ means }) => means[0] / 2),
    pairs: Float64Array.from(found, ({ pairs }) => pairs),
  };
}

/** What a search of some dozens of neighbours may cost, and what indicators' order relations may besides. */
const [SEARCH_SLACK, INDICATOR_SLACK] = [0.12, 0.12];

/** Beyond this share of the extent, and the first few lags, the samples hold the realizations to their own variogram. */
const [HELD_BEYOND, FEWEST_JUDGED] = [0.1, 2];

/**
 * The factor by which the mean semivariance may differ from the model's. Chance moves that of one realization by more
 * the longer the lag and the fewer the pairs. It averages out over `independent` ones, but not where samples hold them all.
 */
function allowance({ reach, tails }: LagPairs, independent: number, { variable }: CheckedVariable): number {
  const chance = (4 * reach + 6 / Math.sqrt(tails.length)) / Math.sqrt(independent);
  return 1 + SEARCH_SLACK + (variable === "indicator" ? INDICATOR_SLACK : 0) + chance;
}

function missedWarning({ axis, distance, mean, model = mean }: VariogramReproduction, bin: number): Warning {
  const cause =
    `The realizations' semivariance is ${(mean[bin] / model[bin]).toPrecision(2)} times the model's at a lag of ` +
    `${Number(distance[bin].toPrecision(3))}${axis ? ` along ${axis}` : ""}.`;
  return warningOf("variogram-missed", cause, [
    "Check that the model fits the samples.",
    cureBy("search", "Have the simulation's search chosen for the model.", "auto"),
  ]);
}

export function checkVariograms(
  maps: Float64Array[],
  targets: TargetSet,
  usable: Int32Array,
  given: SampleTable | undefined,
  variable: CheckedVariable,
  warnings: Warning[],
): VariogramReproduction[] {
  const { nodes, places, directions } = pairsAmong(targets, usable);
  const convert = variable.convertAt(places);
  const each = maps.map((map) => {
    const values = convert(pick(map, nodes));
    return directions.map(({ bins }) => Float64Array.from(bins, (bin) => semivarianceOfPairs(bin, values)));
  });
  const some = given && given.count > MOST_SAMPLES ? thinned(given, MOST_SAMPLES) : given;
  const samples = some && { ...some, value: variable.convertAt(some)(some.value) };
  const { expected } = variable;
  let worst: { excess: number; warning?: Warning } = { excess: 1 };
  const curves = directions.map((direction, k) => {
    const { axis, bins } = direction;
    const realizations = each.map((own) => own[k]);
    const curve = {
      ...(axis && { axis }),
      distance: Float64Array.from(bins, ({ distance }) => distance),
      realizations,
      mean: Float64Array.from(bins, (_, bin) => meanOf(Float64Array.from(realizations, (own) => own[bin]))),
      ...(expected && { model: Float64Array.from(bins, ({ lags }) => expected(lags)) }),
      ...(samples && { samples: ofSamples(samples, targets, direction) }),
    };
    // Where the model barely rises, a ratio would make much of nothing.
    const floor = 0.01 * Math.max(...(curve.model ?? []));
    curve.model?.forEach((gamma, bin) => {
      if (samples && bin >= FEWEST_JUDGED && bins[bin].reach > HELD_BEYOND) return;
      const ratio = (curve.mean[bin] + floor) / (gamma + floor);
      const excess = Math.max(ratio, 1 / ratio) / allowance(bins[bin], samples ? 1 : maps.length, variable);
      if (excess > worst.excess) worst = { excess, warning: missedWarning(curve, bin) };
    });
    return curve;
  });
  if (worst.warning) warnings.push(worst.warning);
  return curves;
}
