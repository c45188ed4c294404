import { Integers } from "../block";
import { Metric } from "../geometry/metric";
import { Problem, Status } from "./problem";
import { Setup } from "./setup";

function squaredLag(setup: Setup, metric: Metric, sample: i32, target: i32): f64 {
  const from = setup.samples.sites;
  const to = setup.targets.sites;
  return metric.squaredLength(
    from.x[sample] - to.x[target],
    from.y[sample] - to.y[target],
    from.z[sample] - to.z[target],
  );
}

/**
 * Records the mean of a target's neighbours with weights in proportion to distance^−power (Shepard, 1968). They are
 * taken relative to the nearest one's, so none overflows, and samples at the target itself have all the weight.
 */
export function weighByDistance(
  setup: Setup,
  problem: Problem,
  metric: Metric,
  power: f64,
  target: i32,
  neighbours: Integers,
  length: i32,
): void {
  const coincidence = problem.source.squaredCoincidence;
  let least: f64 = Infinity;
  let nearestValue: f64 = 0;
  for (let i = 0; i < length; i++) {
    const squared = squaredLag(setup, metric, neighbours[i], target);
    if (squared < least) nearestValue = problem.values[neighbours[i]];
    least = min(least, squared);
  }
  let sum: f64 = 0;
  let total: f64 = 0;
  for (let i = 0; i < length; i++) {
    const squared = squaredLag(setup, metric, neighbours[i], target);
    const ratio = least > coincidence ? least / squared : f64(squared <= coincidence);
    const weight = power == 2 ? ratio : Math.pow(ratio, 0.5 * power);
    sum += weight * (problem.values[neighbours[i]] - nearestValue);
    total += weight;
  }
  problem.results.estimates[target] = nearestValue + sum / total;
  problem.results.status[target] = Status.Estimated;
}
