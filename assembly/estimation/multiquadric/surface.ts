import { doubles, Doubles, integers, Integers, sequence } from "../../block";
import { extendInverseDiagonal, solveOne } from "../../linalg/lu-solve";
import { CurveOrder } from "../../search/curve-order";
import { NeighbourSearch } from "../../search/neighbour-search";
import { Status } from "../problem";
import { RadialErrors } from "./errors";
import { RadialSystem } from "./system";
import { TileSum } from "./tile-sum";

/** The most by which a `TileSum` may be off, as a share of the largest departure of a sample from the centre. */
const TOLERANCE: f64 = 1e-10;

/** The multiquadric at the targets of a tile: from one system of all samples, or from a system per neighbourhood. */
@final
export class RadialSurface {
  errors: RadialErrors | null = null;
  private search: NeighbourSearch | null = null;
  private readonly curve: CurveOrder;
  /** 0, 1, 2, …: the samples, or the targets of a tile. */
  private readonly everyIndex: Integers;
  private found: Integers = integers(0);
  private readonly tileSum: TileSum;
  private tolerance: f64 = 0;

  constructor(readonly system: RadialSystem) {
    const setup = system.setup;
    this.everyIndex = sequence(max(setup.sampleCount, setup.tileCapacity));
    this.curve = new CurveOrder(setup.tileCapacity);
    this.tileSum = new TileSum(system.cones, setup.targets.sites);
  }

  useAllSamples(): void {
    const problem = this.system.problem;
    this.system.begin(this.everyIndex, this.system.setup.sampleCount);
    for (let i = 0; i < problem.values.length; i++)
      this.tolerance = max(this.tolerance, TOLERANCE * abs(problem.values[i] - problem.centre(0, 0)));
  }

  useSearch(search: NeighbourSearch): void {
    this.search = search;
    this.found = integers(search.capacity);
  }

  /** Works on the system for a short while. Returns whether there is more to do. */
  advance(): bool {
    if (this.system.advance()) return true;
    const errors = this.errors;
    if (errors && this.system.status == Status.Estimated) errors.prepare();
    return false;
  }

  /**
   * Fills the results for the first `count` targets. `folds` is empty, or has their folds. Returns false if one has
   * more than `mostNeighbours`.
   */
  estimate(count: i32, folds: Integers, mostNeighbours: i32): bool {
    const search = this.search;
    if (!search) {
      const isSplit = this.tileSum.prepare(count, this.tolerance, this.system.problem.source.squaredCoincidence);
      this.estimateRun(this.everyIndex, 0, count, isSplit ? this.tileSum : null);
      return true;
    }
    const targets = this.system.setup.targets.sites;
    this.curve.sort(targets, count, search.tree.metric);
    search.restart();
    const order = this.curve.order;
    let first = 0;
    for (let position = 0; position < count; position++) {
      const target = order[position];
      const length = search.find(targets, order, position, count, folds.length ? folds[target] : 0, this.found, 0);
      if (length > mostNeighbours) return false;
      const isEnough = length >= max(search.rules.minPoints, 1);
      if (isEnough && this.isSolvedFor(length)) continue;
      this.estimateRun(order, first, position);
      first = position + i32(!isEnough);
      if (!isEnough) this.system.problem.results.status[target] = Status.TooFewNeighbours;
      else {
        this.system.begin(this.found, length);
        while (this.advance());
      }
    }
    this.estimateRun(order, first, count);
    return true;
  }

  /** Sorts the neighbours found, so that a system depends on their set alone, and compares them with the last system's. */
  private isSolvedFor(length: i32): bool {
    const found = this.found;
    for (let i = 1; i < length; i++) {
      const sample = found[i];
      let place = i;
      for (; place > 0 && found[place - 1] > sample; place--) found[place] = found[place - 1];
      found[place] = sample;
    }
    if (length != this.system.cones.count) return false;
    for (let i = 0; i < length; i++) if (found[i] != this.system.samples[i]) return false;
    return true;
  }

  private estimateRun(order: Integers, first: i32, end: i32, tileSum: TileSum | null = null): void {
    for (let position = first; position < end; position++) this.system.estimate(order[position], tileSum);
    const errors = this.errors;
    if (errors && this.system.status == Status.Estimated) errors.record(order, first, end);
  }

  /** The weight of every sample, after `estimate` of one target. */
  weights(): Doubles {
    const system = this.system;
    const all = doubles(system.setup.sampleCount);
    const under = system.problem.results.onSample[0];
    if (under >= 0) {
      all[under] = 1;
      return all;
    }
    const side = doubles(system.lu.size);
    system.writeSide(0, side, 0, 1);
    solveOne(system.lu, side);
    for (let i = 0; i < system.cones.count; i++) all[system.samples[i]] = side[i];
    return all;
  }

  /** Each sample's error when it is left out of the one system: bᵢ / (A⁻¹)ᵢᵢ (Rippa, 1999). */
  leaveOneOutErrors(): Doubles {
    const system = this.system;
    const diagonal = doubles(system.lu.size);
    for (let done = 0; done < system.lu.size;) done = extendInverseDiagonal(system.lu, diagonal, done);
    const errors = doubles(system.cones.count);
    for (let i = 0; i < errors.length; i++) errors[i] = system.cones.coefficients[i] / diagonal[i];
    return errors;
  }
}
