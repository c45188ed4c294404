import { doubles, Doubles, integers, Integers } from "../../block";
import { Lu } from "../../linalg/lu";
import { dotProduct } from "../../linalg/product";
import { solveOne } from "../../linalg/lu-solve";
import { inverseLimit, LAST_JITTER, nextJitter, probeEntry } from "../conditioning";
import { Problem, Status } from "../problem";
import { Locations, Setup } from "../setup";
import { Cones } from "./cones";
import { TileSum } from "./tile-sum";

/** A term of the polynomial is a combination of the earlier ones when less than this share of its square is left. */
const DEPENDENCE: f64 = 1e-11;

/**
 * The multiquadric's equations for some samples, with Q their cones at one another and F the polynomial's terms:
 *
 *     (Q − smoothing·I)·b + F·a = z        Fᵀ·b = 0
 *
 * Q has one positive eigenvalue and the rest are negative, so the matrix takes pivoted LU.
 */
@final
export class RadialSystem {
  readonly lu: Lu = new Lu();
  samples: Integers = integers(0);
  readonly polynomial: Doubles;
  /** `Unsolved` until `advance` has finished. */
  status: Status = Status.Unsolved;
  /** Smoothing that was added to make the system reliable, as a share of `height`. */
  jitter: f64 = 0;
  /** A typical entry of Q, to whose size each term of the polynomial is scaled. */
  private height: f64 = 0;
  private readonly termScales: Doubles;
  private readonly products: Doubles;
  private isAssembled: bool = false;

  constructor(
    readonly setup: Setup,
    readonly problem: Problem,
    readonly cones: Cones,
    readonly smoothing: f64,
  ) {
    const termCount = setup.drift.termCount;
    this.polynomial = doubles(termCount);
    this.termScales = doubles(termCount);
    this.products = doubles(termCount * termCount);
  }

  /** Starts on the first `count` of `samples`. */
  begin(samples: Integers, count: i32): void {
    const cones = this.cones;
    this.samples = this.samples.atLeast(count);
    cones.coefficients = cones.coefficients.atLeast(count + this.polynomial.length + 1);
    cones.count = count;
    cones.centres.reserve(count + 1);
    for (let i = 0; i <= count; i++) cones.centres.copyFrom(i, this.setup.samples.sites, samples[min(i, count - 1)]);
    cones.measure(cones.centres, 0);
    let height = this.smoothing;
    for (let i = 0; i < count; i++) {
      this.samples[i] = samples[i];
      height += cones.heights[i] / count;
    }
    this.height = height > 0 ? height : 1;
    this.jitter = 0;
    this.isAssembled = false;
    this.status = this.scaleTerms() ? Status.Unsolved : Status.DriftNotFitted;
  }

  /** A term of the polynomial at a sample or a target. */
  term(index: i32, locations: Locations, point: i32): f64 {
    const setup = this.setup;
    const origin = setup.regressorsOf(setup.samples, this.samples[0]);
    return this.termScales[index] * setup.drift.term(index, 0, setup.regressorsOf(locations, point), origin);
  }

  /** Returns false if the samples cannot tell the terms apart, which shows in the elimination of FᵀF. */
  private scaleTerms(): bool {
    const termCount = this.polynomial.length;
    const count = this.cones.count;
    const products = this.products;
    const samples = this.setup.samples;
    this.termScales.fill(1, 0, termCount);
    products.fill(0, 0, products.length);
    for (let i = 0; i < count; i++) {
      for (let row = 0; row < termCount; row++) {
        const value = (this.polynomial[row] = this.term(row, samples, this.samples[i]));
        for (let column = 0; column <= row; column++)
          products[row * termCount + column] += value * this.polynomial[column];
      }
    }
    for (let row = 0; row < termCount; row++) {
      const norm = products[row * termCount + row];
      this.termScales[row] = this.height / Math.sqrt(norm / count);
      for (let column = 0; column <= row; column++) {
        let rest = products[row * termCount + column];
        for (let k = 0; k < column; k++) {
          rest -= (products[row * termCount + k] / products[k * termCount + k]) * products[column * termCount + k];
        }
        products[row * termCount + column] = rest;
      }
      if (!(products[row * termCount + row] > DEPENDENCE * norm)) return false;
    }
    return true;
  }

  private assemble(): void {
    const lu = this.lu;
    const cones = this.cones;
    const count = cones.count;
    lu.reset(count + this.polynomial.length);
    for (let row = 0; row < count; row++) {
      cones.measure(cones.centres, row);
      for (let i = 0; i < count; i++) lu.set(row, i, cones.heights[i]);
      lu.set(row, row, cones.shape - this.smoothing - this.jitter * this.height);
      for (let term = 0; term < this.polynomial.length; term++) {
        const value = this.term(term, this.setup.samples, this.samples[row]);
        lu.set(row, count + term, value);
        lu.set(count + term, row, value);
      }
    }
    this.isAssembled = true;
  }

  /** Factors one more panel, and returns whether there is more to do. An unreliable system is begun again, smoother. */
  advance(): bool {
    if (this.status != Status.Unsolved || this.jitter > LAST_JITTER) return false;
    if (!this.isAssembled) this.assemble();
    this.lu.factorPanel();
    if (!this.lu.isDone) return true;
    if (!this.lu.isSingular && this.isReliable()) this.solve();
    else {
      this.jitter = nextJitter(this.jitter);
      this.isAssembled = false;
    }
    return true;
  }

  /** After `begin`, takes over the factors of an equal system. */
  restore(factors: Doubles, pivots: Integers, jitter: f64): void {
    this.lu.layOut(this.cones.count + this.polynomial.length);
    this.lu.entries = factors;
    this.lu.pivots = pivots;
    this.jitter = jitter;
    this.solve();
  }

  /**
   * After `begin` on all samples, takes the solution from the dual weights of kriging under −q: those on the samples,
   * then those on the drift. Kriging shifts its covariances, so the constant comes from the first sample's equation.
   */
  adopt(dual: Doubles): void {
    const count = this.cones.count;
    const termCount = this.polynomial.length;
    for (let i = 0; i < count; i++) this.cones.coefficients[i] = -dual[i];
    const departure = this.problem.values[0] - this.problem.centre(0, 0) + this.smoothing * this.cones.coefficients[0];
    const constant = departure - this.cones.sum(this.cones.centres, 0);
    for (let term = 0; term < termCount; term++) {
      this.polynomial[term] = (term ? dual[dual.length - termCount + term] : constant) / this.termScales[term];
    }
    this.status = Status.Estimated;
  }

  /** Whether the factors pass the check by a pseudo-random probe that ../conditioning.ts describes. */
  private isReliable(): bool {
    const count = this.cones.count;
    const solution = this.cones.coefficients;
    const probe = this.cones.heights;
    solution.fill(0, count, this.lu.size);
    for (let i = 0; i < count; i++) solution[i] = probe[i] = probeEntry(this.samples[i]);
    solveOne(this.lu, solution);
    return abs(dotProduct(probe.at(0), solution.at(0), count)) * this.height <= inverseLimit(this.jitter, count);
  }

  private solve(): void {
    const count = this.cones.count;
    const solution = this.cones.coefficients;
    const centre = this.problem.centre(0, 0);
    solution.fill(0, count, this.lu.size);
    for (let i = 0; i < count; i++) solution[i] = this.problem.values[this.samples[i]] - centre;
    solveOne(this.lu, solution);
    for (let term = 0; term < this.polynomial.length; term++) this.polynomial[term] = solution[count + term];
    solution[count] = 0;
    this.status = Status.Estimated;
  }

  /** Records a target's estimate. Without smoothing, a target on a sample gets that sample's very value. */
  estimate(target: i32, tileSum: TileSum | null): void {
    const problem = this.problem;
    const results = problem.results;
    const targets = this.setup.targets;
    const cones = this.cones;
    results.status[target] = this.status;
    results.jitter[target] = this.jitter;
    if (this.status != Status.Estimated) return;
    let sum = tileSum ? tileSum.at(target) : cones.sum(targets.sites, target);
    const nearest = (tileSum ? tileSum.near : cones).nearest;
    for (let term = 0; term < this.polynomial.length; term++)
      sum += this.polynomial[term] * this.term(term, targets, target);
    let under = -1;
    if (this.smoothing == 0 && nearest <= problem.source.squaredCoincidence) {
      for (let i = 0; i < cones.count; i++) {
        if (cones.centres.squaredDistance(i, targets.sites, target) == nearest) under = this.samples[i];
      }
    }
    results.onSample[target] = under;
    results.estimates[target] = under < 0 ? problem.centre(0, 0) + sum : problem.values[under];
  }

  /** Writes a target's right-hand side, whose solution is its weights, to every `stride`th item from `first` on. */
  writeSide(target: i32, out: Doubles, first: i32, stride: i32): void {
    const cones = this.cones;
    const targets = this.setup.targets;
    cones.measure(targets.sites, target);
    for (let i = 0; i < this.lu.size; i++) {
      out[first + i * stride] = i < cones.count ? cones.heights[i] : this.term(i - cones.count, targets, target);
    }
  }
}
