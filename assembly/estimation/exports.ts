// The kriging engine, as src/engine/ drives it. The classes document the parameters.
import { Doubles, Integers } from "../block";
import { CovarianceSource } from "../covariance/source";
import { Sites } from "../geometry/sites";
import { SampleGroups } from "../search/groups";
import { NeighbourSearch } from "../search/neighbour-search";
import { SamplingDesign } from "./design";
import { Diagnostics } from "./diagnostics";
import { Drift } from "./drift";
import { GlobalKriging } from "./global";
import { LeaveOut } from "./leave-out";
import { LocalKriging } from "./local";
import { Problem, Results } from "./problem";
import { Locations, Setup } from "./setup";
import { Solver } from "./solver";
import { WeightSums } from "./weight-sums";

export function createDrift(
  factors: Integers,
  coefficients: Doubles,
  blockExcess: Doubles,
  variableCount: i32,
  coordinateCount: i32,
  regressorCount: i32,
): Drift {
  return new Drift(factors, coefficients, blockExcess, variableCount, coordinateCount, regressorCount);
}

export function createLocations(sites: Sites, regressors: Doubles): Locations {
  return new Locations(sites, regressors);
}

export function createSetup(
  samples: Locations,
  sampleVariables: Integers,
  errorVariances: Doubles,
  targets: Locations,
  targetVariables: Integers,
  blockOffsets: Sites,
  drift: Drift,
): Setup {
  return new Setup(samples, sampleVariables, errorVariances, targets, targetVariables, blockOffsets, drift);
}

export function createResults(
  estimates: Doubles,
  errors: Doubles,
  onSample: Integers,
  status: Integers,
  jitter: Doubles,
): Results {
  return new Results(estimates, errors, onSample, status, jitter);
}

export function createProblem(
  setup: Setup,
  source: CovarianceSource,
  values: Doubles,
  centres: Doubles,
  results: Results,
): Problem {
  return new Problem(setup, source, values, centres, results);
}

export function createLocalKriging(
  setup: Setup,
  targetFolds: Integers,
  mostNeighbours: i32,
  looseness: f64,
  withSparseGroups: bool,
): LocalKriging {
  return new LocalKriging(setup, targetFolds, mostNeighbours, looseness, withSparseGroups);
}

export function addLocalSearch(kriging: LocalKriging, search: NeighbourSearch): void {
  kriging.addSearch(search);
}

export function addLocalProblem(kriging: LocalKriging, problem: Problem): void {
  kriging.addProblem(problem);
}

export function addLocalCarriers(kriging: LocalKriging, samples: Integers): void {
  kriging.addCarriers(samples);
}

export function weighByInverseDistance(kriging: LocalKriging, power: f64): void {
  kriging.inversePower = power;
}

export function estimateLocally(kriging: LocalKriging, count: i32, widening: i32): bool {
  return kriging.estimate(count, widening);
}

export function localSolver(kriging: LocalKriging): Solver {
  return kriging.solver;
}

export function createGlobalKriging(setup: Setup, problem: Problem): GlobalKriging {
  return new GlobalKriging(setup, problem);
}

export function factorGlobalStep(kriging: GlobalKriging): i32 {
  return kriging.factorStep();
}

export function globalFactor(kriging: GlobalKriging): Doubles {
  return kriging.solver.system.matrix.entries;
}

export function globalJitter(kriging: GlobalKriging): f64 {
  return kriging.solver.system.jitter;
}

export function restoreGlobalFactor(kriging: GlobalKriging, entries: Doubles, jitter: f64): void {
  kriging.restore(entries, jitter);
}

export function estimateGlobally(kriging: GlobalKriging, count: i32, withErrors: bool): void {
  kriging.estimate(count, withErrors);
}

export function globalSolver(kriging: GlobalKriging): Solver {
  return kriging.solver;
}

export function solverWeights(solver: Solver): Doubles {
  return solver.allWeights();
}

/** From now on, sums the weights of the solver's targets, each times its item of `shares`. */
export function sumWeightsOf(solver: Solver, shares: Doubles): WeightSums {
  const sums = new WeightSums(solver.system.setup.sampleCount, shares);
  solver.reader = sums;
  return sums;
}

/** From now on, fills `maps` for the solver's targets. `groups` has the code of each sample. */
export function diagnose(solver: Solver, problem: Problem, groups: Integers, maps: Doubles): void {
  solver.reader = new Diagnostics(problem, new SampleGroups(groups, 0), solver.laterPasses, maps);
}

export function takeWeightSums(sums: WeightSums): Doubles {
  return sums.take();
}

export function createLeaveOut(
  kriging: GlobalKriging,
  samples: Integers,
  foldEnds: Integers,
  estimates: Doubles,
  variances: Doubles,
): LeaveOut {
  return new LeaveOut(kriging, samples, foldEnds, estimates, variances);
}

export function leaveOutStep(validation: LeaveOut, firstFold: i32): i32 {
  return validation.step(firstFold);
}

export function createDesign(
  kriging: GlobalKriging,
  shares: Doubles,
  variances: Doubles,
  squares: Doubles,
): SamplingDesign {
  return new SamplingDesign(kriging, shares, variances, squares);
}

export function beginDesign(design: SamplingDesign, count: i32): void {
  design.begin(count);
}

export function addDesignSample(design: SamplingDesign, place: i32, errorVariance: f64): void {
  design.addSample(place, errorVariance);
}
