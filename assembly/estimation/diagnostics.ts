import { Doubles, integers, Integers } from "../block";
import { lesser } from "../math/lanes";
import { SampleGroups } from "../search/groups";
import { Problem } from "./problem";
import { WeightReader, Weights } from "./weights";

export const enum Diagnostic {
  Neighbours,
  Groups,
  NearestDistance,
  MeanDistance,
  NegativeWeights,
  Lagrange,
  Slope,
  Efficiency,
  Pass,
}

/**
 * How well each target is served. With C·w + μ = c and the kriging variance σ², the estimate Z* of Z has
 *
 *     Cov(Z, Z*) = w·c = Var(Z) − σ² − μ        Var(Z*) = w·c − μ
 *
 * Under a drift, μ stands for the sum of the multipliers, each times its term at the target.
 */
@final
export class Diagnostics extends WeightReader {
  private samples: Integers = integers(0);

  /** `maps` gets one for each `Diagnostic`, as long as `laterPasses`. */
  constructor(
    private readonly problem: Problem,
    private readonly groups: SampleGroups,
    private readonly laterPasses: Integers,
    private readonly maps: Doubles,
  ) {
    super();
  }

  read(weights: Weights, target: i32): void {
    const system = weights.system;
    const count = weights.count;
    const samples = (this.samples = this.samples.atLeast(count));
    let nearest: f64 = count ? Infinity : NaN;
    let distances: f64 = 0;
    let negative: f64 = 0;
    for (let i = 0; i < count; i++) {
      const distance = sqrt(system.rows.sites.squaredDistance(weights.rows[i], system.setup.targets.sites, target));
      samples[i] = weights.sampleAt(i);
      nearest = lesser(nearest, distance);
      distances += distance;
      negative += lesser(weights.values[i], 0);
    }
    const isExact = this.problem.results.onSample[target] >= 0;
    const lagrange = isExact ? 0 : this.lagrangeOf(weights, target);
    const whole = this.problem.source.bounded ? this.problem.withinTarget[0] : NaN;
    const explained = whole - this.problem.results.errors[target];
    this.write(Diagnostic.Neighbours, target, count);
    this.write(Diagnostic.Groups, target, this.groups.among(samples, 0, count));
    this.write(Diagnostic.NearestDistance, target, nearest);
    this.write(Diagnostic.MeanDistance, target, distances / <f64>count);
    this.write(Diagnostic.NegativeWeights, target, isExact ? 0 : negative);
    this.write(Diagnostic.Lagrange, target, lagrange);
    this.write(
      Diagnostic.Slope,
      target,
      lagrange == 0 ? 1 + 0 * whole : (explained - lagrange) / (explained - 2 * lagrange),
    );
    this.write(Diagnostic.Efficiency, target, whole > 0 ? explained / whole : NaN);
    this.write(Diagnostic.Pass, target, this.laterPasses[target] + 1);
  }

  /** What an anchor has added to a model with no sill comes off again, so that μ is that of −γ. */
  private lagrangeOf(weights: Weights, target: i32): f64 {
    const system = weights.system;
    const drift = system.setup.drift;
    const row = weights.targetRow;
    let sum: f64 = 0;
    for (let term = 0; term < drift.termCount; term++) {
      const value = drift.term(term, 0, system.setup.regressorsOf(system.setup.targets, target), system.driftOrigin);
      sum -= weights.multipliers[term] * (value + drift.blockExcess[term]);
    }
    if (this.problem.source.bounded) return sum;
    for (let i = 0; i < weights.count; i++)
      sum += weights.values[i] * (system.anchor.shift(row, weights.rows[i]) - system.anchor.shift(row, row));
    return sum;
  }

  private write(diagnostic: Diagnostic, target: i32, value: f64): void {
    this.maps[diagnostic * this.laterPasses.length + target] = value;
  }
}
