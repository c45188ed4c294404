import { extremes } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import { checkCallback } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { STATUS } from "../../core/enums.js";
import { loadableEngine, tileCapacityOf } from "../../engine/engine.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { TileResults } from "../../engine/results.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { columnOf } from "../../samples/samples.js";
import { blankMap, overshootIn, targetWarnings } from "../kriging/predict.js";
import type { KrigingResult } from "../kriging/predict.js";
import { COLLOCATED_OPTIONS, readCollocatedInput } from "./collocated-input.js";
import type { CollocatedCokrigeOptions } from "./collocated-input.js";
import { planCollocated } from "./collocated-plan.js";
import type { CollocatedPlan } from "./collocated-plan.js";

export interface CollocatedCokrigingResult<Used = Model> extends KrigingResult<Used> {
  /** The correlation that was used. */
  correlation: number;
  /** Under Markov model 2, the secondary's model that was used, unless it is part of a table given as `model`. */
  secondaryModel?: ModelOption;
}

type Maps = Pick<KrigingResult, "estimate" | "variance">;

/** A share of the sill that is rounding in an error covariance. */
const ROUNDING = 1e-9;

/**
 * With both variables kriged from the primary's samples, the secondary's known error at the target corrects the primary
 * by regression. If E is the covariance of the two errors, that is the solution of the system with one more row:
 *
 *     estimate += E₁₂ / E₂₂ · (secondary − its estimate)        variance = E₁₁ − E₁₂² / E₂₂
 *
 * Returns the number of targets where E is no covariance, which keep the estimate from the primary alone.
 */
function correctTile(
  tile: TileResults,
  indices: Int32Array,
  secondary: Float64Array,
  { sill, secondaryMean, secondaryScale }: CollocatedPlan,
  { estimate, variance }: Maps,
): number {
  const [status, primaries, secondaries] = [tile.status(), tile.estimate(0, 0), tile.estimate(0, 1)];
  const [own, between, other] = [tile.error(0), tile.error(1, 0), tile.error(1)];
  let invalid = 0;
  for (let i = 0; i < indices.length; i++) {
    if (status[i] !== STATUS.estimated) continue;
    const index = indices[i];
    const slope = secondaryScale > 0 ? between[i] / Math.max(other[i], ROUNDING * sill) : 0;
    const left = own[i] - slope * between[i];
    const isValid = left >= -Math.sqrt(ROUNDING) * sill;
    const surprise = (secondary[index] - secondaryMean) * secondaryScale - secondaries[i];
    estimate[index] = isValid && slope !== 0 ? primaries[i] + slope * surprise : primaries[i];
    variance[index] = sill === 0 ? 0 : isValid ? Math.max(left, 0) : own[i];
    if (!isValid) invalid++;
  }
  return invalid;
}

function markovWarning(correlation: number, count: number): Warning {
  const share = (correlation * correlation).toPrecision(3);
  const message =
    `Markov model 2 needs a primary correlogram that is ${share} times the secondary's plus a valid residual, and these ` +
    `models leave none, so variances may be too small.${count ? ` The secondary was left out at ${counted(count, "target")}.` : ""} ` +
    "Give the primary that share of each of the secondary's structures, its nugget included, or use markov: 1.";
  return warningOf("markov-invalid", message, [], { ...(count > 0 && { count }) });
}

function collocatedTask(
  options: CollocatedCokrigeOptions,
): MapTask<Maps, Omit<CollocatedCokrigingResult<ModelOption>, keyof Maps>> {
  const input = readCollocatedInput(options);
  const { samples, targets, correlation, warnings } = input;
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const plan = planCollocated(options, input);
  const { job, model, secondaryModel } = plan;
  const solver = loadableEngine(job, targets.count);
  const valueRange = extremes(samples.value);
  return {
    targets,
    onProgress,
    capacity: tileCapacityOf(job),
    solvers: [solver],
    mapCount: 2,
    map(use, some = targets, report) {
      const secondary = columnOf(some, options.secondary);
      const maps = { estimate: blankMap(some), variance: blankMap(some) };
      let invalid = 0;
      const tally = use(solver, (engine) =>
        engine.run({
          targets: some,
          onProgress: report,
          onTile: (indices, [tile]) => void (invalid += correctTile(tile, indices, secondary, plan, maps)),
        }),
      );
      return { maps, totals: [tally, overshootIn(maps.estimate, valueRange), { sums: [invalid], maxima: [] }] };
    },
    describe: () => ({ model, correlation, ...(secondaryModel && { secondaryModel }), warnings }),
    conclude(totals) {
      const [invalid] = totals[2].sums;
      const ofModels = invalid > 0 || !plan.isValid ? [markovWarning(correlation, invalid)] : [];
      return { warnings: [...ofModels, ...targetWarnings(totals, valueRange)] };
    },
  };
}

/**
 * Cokriging with a secondary variable that is known at every target, such as a satellite image or a seismic attribute.
 * Only the secondary's value at the target is used, so one correlation stands in for a coregionalization.
 *
 * @example
 * const { grid, value } = readAsciiGrid({ data: readFileSync("elevation.asc") });
 * const targets = { ...grid, covariates: { elevation: value } };
 * const { estimate, variance } = collocatedCokrige({ samples, targets, secondary: "elevation", correlation: -0.7 });
 */
export function collocatedCokrige<Given extends ModelOption = Model>(
  options: CollocatedCokrigeOptions<Given>,
): CollocatedCokrigingResult<Given>;
export function collocatedCokrige(options: CollocatedCokrigeOptions): CollocatedCokrigingResult<ModelOption> {
  return mapAll(collocatedTask(options));
}

export const collocatedCokrigeMethod = {
  name: "collocatedCokrige",
  kind: "map",
  call: collocatedCokrige,
  plan: collocatedTask,
  fits: ["model", "secondaryModel"],
  options: COLLOCATED_OPTIONS,
} as const;
