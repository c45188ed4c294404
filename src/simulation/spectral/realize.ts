// Makes realizations from unconditional fields. Each is conditioned by adding the kriged difference between the samples
// and the field at the samples; a batch of them are the columns of one kriging.
import { allocateDoubles } from "../../arrays/columns.js";
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { STATUS } from "../../core/enums.js";
import { withCore } from "../../core/index.js";
import type { Core } from "../../core/index.js";
import { Engine, loadableEngine } from "../../engine/engine.js";
import { LOOSENESS } from "../../engine/job.js";
import type { Job } from "../../engine/job.js";
import type { CheckedSearch } from "../../engine/search.js";
import { tallyOf, tallyWarnings } from "../../engine/tally.js";
import type { Totals } from "../../engine/task.js";
import type { UsedSearch, WithSearch } from "../../estimation/search-option.js";
import type { UsedModel } from "../../models/covariance.js";
import { CONSTANT_MEAN, NO_DRIFT } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { loadDraws } from "../ensemble.js";
import type { EnsembleTask, Simulator } from "../ensemble-task.js";
import { toValues } from "../gaussian-plan.js";
import type { GaussianPlan } from "../gaussian-plan.js";

/** What turning bands and the Fourier method each make. */
export interface UnconditionalField {
  /**
   * Writes one realization with a mean of zero at the usable targets, and at the samples. It may write at other targets
   * too. `report` takes the share of the work that is done.
   */
  make(realization: number, atTargets: Float64Array, atSamples: Float64Array, report: (share: number) => void): void;
}

const MOST_IN_BATCH = 64;
/** The values of a batch at targets and samples together: 256 MB. */
const BATCH_DOUBLES = 32_000_000;
/** About what a field takes in the core while it is made. */
const BYTES_PER_TARGET = 64;

function jobFor(plan: GaussianPlan, samples: SampleTable, search: CheckedSearch, residuals: Float64Array[]): Job {
  return {
    variables: [{ samples, search }],
    problems: [{ source: plan.covariance.load, values: residuals, centres: residuals.map(() => [0]) }],
    drift: plan.method === "simple" ? NO_DRIFT : CONSTANT_MEAN,
    looseness: LOOSENESS.usual,
  };
}

/** Adds each kriged column to its field. A target with too few neighbours keeps its unconditional value. */
function addKriged(job: Job, plan: GaussianPlan, fields: Float64Array[], report: (share: number) => void): Totals {
  return withCore((core) =>
    new Engine(core, job, plan.targets.count).run({
      targets: plan.targets,
      withErrors: false,
      onProgress: (done, total) => report(done / total),
      onTile(indices, [tile]) {
        const status = tile.status();
        fields.forEach((field, column) => {
          const estimate = tile.estimate(column);
          for (let i = 0; i < indices.length; i++) {
            if (status[i] === STATUS["too-few-neighbours"]) continue;
            field[indices[i]] += status[i] === STATUS.estimated ? estimate[i] : NaN;
          }
        });
      },
    }),
  );
}

function warningsOf(tally: Totals): Warning[] {
  const warnings = tallyWarnings(tally).filter(({ code }) => code !== "unestimated");
  const count = tally.sums[STATUS["drift-not-fitted"]] + tally.sums[STATUS.unsolved];
  const cause = `${counted(count, "target")} got NaN for a kriging system that could not be solved.`;
  return count
    ? [...warnings, warningOf("unestimated", cause, cureBy("model.nugget", "Add a nugget."), { count })]
    : warnings;
}

/** Adds the mean at the usable targets, and blanks the others. */
function centre(field: Float64Array, { usable, mean }: GaussianPlan): void {
  for (let target = 0, next = 0; target < field.length; target++) {
    if (next < usable.length && usable[next] === target) next++;
    else field[target] = NaN;
    field[target] += mean;
  }
}

/** Returns what turns a field's values at the samples into the samples' departures from it, measurement error included. */
function loadResiduals(
  core: Core,
  { samples, mean, ensemble }: GaussianPlan,
): (at: Float64Array, realization: number) => void {
  const { errorVariance, value = [] } = samples ?? {};
  const draws = loadDraws(core, ensemble, "measurement-error");
  const noise = core.reserve(Float64Array, errorVariance?.length ?? 0);
  return (atSamples, realization) => {
    if (errorVariance) core.normalDraws(draws, realization, atSamples.length, noise);
    const normals = core.view(noise);
    for (let row = 0; row < atSamples.length; row++) {
      const error = errorVariance ? Math.sqrt(errorVariance[row]) * normals[row] : 0;
      atSamples[row] = value[row] - mean - atSamples[row] - error;
    }
  };
}

function loadSimulator(
  core: Core,
  plan: GaussianPlan,
  search: CheckedSearch,
  field: UnconditionalField,
  batch: number,
): Simulator["simulate"] {
  const { samples, targets } = plan;
  const fieldShare = samples ? 0.5 : 1;
  const toResiduals = loadResiduals(core, plan);
  return (delivery) => {
    const { first, count } = delivery.ensemble;
    let tally = tallyOf();
    for (let done = 0; done < count; done += batch) {
      const size = Math.min(batch, count - done);
      const residuals = Array.from({ length: size }, () => new Float64Array(samples?.count ?? 0));
      const fields = residuals.map((residual, i) => {
        const values = allocateDoubles(targets.count, "targets");
        field.make(first + done + i, values, residual, (share) => delivery.report(done + fieldShare * (i + share)));
        centre(values, plan);
        toResiduals(residual, first + done + i);
        return values;
      });
      const report = (share: number): void => delivery.report(done + (size * (1 + share)) / 2);
      if (samples) tally = addKriged(jobFor(plan, samples, search, residuals), plan, fields, report);
      fields.forEach((values, i) => delivery.deliver(toValues(plan, values, first + done + i)));
    }
    // Every batch solves the same systems, so the tally goes out as maxima, which workers do not add up.
    return [tally.sums, tally.maxima].map((maxima) => ({ sums: [], maxima }));
  };
}

export type FieldTask = EnsembleTask<{ model: UsedModel } & WithSearch>;

export function fieldTask(
  plan: GaussianPlan,
  search: UsedSearch,
  loadField: (core: Core) => UnconditionalField,
): FieldTask {
  const { ensemble, samples, targets, model, warnings } = plan;
  const ofKriging = samples ? loadableEngine(jobFor(plan, samples, search, [])).bytes : 0;
  const room = samples ? Math.floor(BATCH_DOUBLES / (targets.count + 2 * samples.count)) : 1;
  const batch = Math.max(Math.min(room, MOST_IN_BATCH), 1);
  return {
    ensemble,
    targetCount: targets.count,
    batch,
    simulator: {
      bytes: ofKriging + BYTES_PER_TARGET * targets.count,
      load: (core) => ({ simulate: loadSimulator(core, plan, search, loadField(core), batch) }),
    },
    describe: () => ({ model, search: search.plain, warnings }),
    conclude: ([sums, maxima]) => ({ warnings: warningsOf({ sums: sums.maxima, maxima: maxima.maxima }) }),
  };
}
