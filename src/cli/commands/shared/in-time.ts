// Gives the targets their times, and says what those are.
import { counted, show } from "../../../checks/errors.js";
import { isGrid } from "../../../grids/targets.js";
import type { Targets } from "../../../index.js";
import { labelTimes } from "../../../io/times/series.js";
import type { TargetLayout } from "../../input/blocks.js";
import type { CovariateColumn, Dataset } from "../../input/dataset.js";
import { pickCovariate } from "../../input/lattice.js";
import { timesOfFlags } from "../../input/map-times.js";
import { fileName } from "../../run/places.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";

const MOST_LISTED = 4;

function describeTimes(labels: string[]): string {
  if (labels.length <= MOST_LISTED) return labels.join(", ");
  return `${counted(labels.length, "time")}: ${labels[0]}, ${labels[1]} … ${labels[labels.length - 1]}`;
}

export function withTimes(run: Run, dataset: Dataset, layout: TargetLayout): TargetLayout {
  if (!dataset.timeKind) return layout;
  const { times: asked, targets: file = "" } = run.settings;
  const column = show(dataset.columns.t);
  const hasOwn = !isGrid(layout.targets) && layout.targets.t !== undefined;
  if (asked && (hasOwn || layout.times))
    throw new UsageError(
      `The targets in ${file} have times of their own. Leave out --times, or take ${hasOwn ? column : "those"} out of the file.`,
    );
  if (hasOwn) {
    run.tell("Times", `each target's own, from ${column} in ${fileName(file)}`);
    return layout;
  }
  const times = layout.times ?? timesOfFlags(run, dataset);
  const labels = labelTimes(times, dataset.timeKind);
  if (new Set(labels).size < labels.length) throw new UsageError(`The grid in ${file} has one of its times twice.`);
  const remark =
    (asked ?? layout.times)
      ? ""
      : ", the last that has samples. --times chooses others: a list, FROM..TO..STEP, or all";
  run.tell("Times", describeTimes(labels) + remark, { times: labels }, describeTimes(labels));
  return { ...layout, times };
}

/** The targets as the library takes them: a grid with its times, or the points once for each time. */
export function targetsInTime({ targets, times }: TargetLayout): Targets {
  if (!times) return targets;
  if (isGrid(targets)) return { ...targets, times };
  const { length } = targets.x;
  const indices = new Int32Array(length * times.length).map((_, i) => i % length);
  const repeated = <Columns extends object>(columns: Columns): Columns =>
    Object.fromEntries(
      Object.entries(columns).map(([name, column]) => [
        name,
        column && pickCovariate(column as CovariateColumn, indices),
      ]),
    ) as Columns;
  const { covariates, ...columns } = targets;
  const t = Float64Array.from(indices, (_, i) => times[Math.floor(i / length)]);
  return { ...repeated(columns), t, covariates: covariates && repeated(covariates) };
}
