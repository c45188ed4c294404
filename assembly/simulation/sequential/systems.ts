import { doubles, Doubles } from "../../block";
import { inverseLimit, LAST_JITTER, nextJitter, probeEntry, SAFE_NOISE_SHARE } from "../../estimation/conditioning";
import { PairMatrix } from "../../linalg/pair-matrix";
import { COLUMN_BYTES, columnOf } from "../../linalg/panel-matrix";
import { pairOf, plusProduct, storeFour, sumOfLanes } from "../../math/lanes";
import { Conditions } from "./conditions";
import { Neighbourhood } from "./neighbourhood";
import { Rows } from "./rows";

/** With fewer neighbours ordinary kriging gives way to simple kriging. */
const FEWEST_FOR_ORDINARY: i32 = 4;

/**
 * Solves two nodes' kriging systems side by side. Under the covariances lie border rows: the right-hand side c, ones
 * for ordinary kriging, and the probe of conditioning.ts. Elimination turns each into L⁻¹ times itself, and leaves the
 * simple kriging variance where c meets itself.
 */
@final
export class Systems {
  /** By row and lane, as in `Rows`. */
  readonly weights: Doubles;
  /** By lane: the simple kriging variance, and the share that was added to the diagonal. */
  readonly variances: Doubles = doubles(2);
  readonly jitters: Doubles = doubles(2);
  private readonly matrix: PairMatrix = new PairMatrix();
  /** By row and lane: 1 if the row is in use, and else 0; and its diagonal entry. */
  private readonly inUse: Doubles;
  private readonly diagonal: Doubles;
  private readonly usedCounts: Doubles = doubles(2);
  private readonly probe: Doubles;

  /** `sills` has the simulated variable's variance under each source. */
  constructor(
    private readonly rows: Rows,
    private readonly conditions: Conditions,
    private readonly sills: Doubles,
    capacity: i32,
  ) {
    const probe = doubles(capacity);
    for (let row = 0; row < capacity; row++) probe[row] = probeEntry(row);
    this.probe = probe;
    this.weights = doubles(2 * capacity);
    this.inUse = doubles(2 * capacity);
    this.diagonal = doubles(2 * capacity);
    this.matrix.reserve(capacity + 4);
  }

  /** Solves under the source `index`. A system that no jitter cures is solved as one with no neighbours. */
  solve(index: i32, first: Neighbourhood, second: Neighbourhood): void {
    const size = this.rows.count;
    const isOrdinary = this.conditions.isOrdinary;
    let isGuarded = !(unchecked(this.conditions.sources[index]).noiseShare >= SAFE_NOISE_SHARE);
    const probeRow = size + 1 + i32(isOrdinary);
    this.jitters.setLanes(0, f64x2.splat(0));
    for (let isSettled = false; !isSettled;) {
      this.rows.fillMatrix(index, this.matrix);
      this.rows.fillSide(index, this.weights);
      for (let item = 0, inUse = this.inUse; item < 2 * size; item += 4)
        storeFour(inUse.at(item), f64x2.splat(1), f64x2.splat(1));
      this.adjust(0, first, index);
      this.adjust(1, second, index);
      this.fillBorder(this.sills[index]);
      if (isGuarded) this.fillProbe(probeRow);
      this.matrix.eliminate(size, probeRow + i32(isGuarded), 0, 0);
      isSettled = true;
      // Seen from a node far enough away, samples round to one place, and then no nugget keeps them apart.
      if (!isGuarded && isNaN(sumOfLanes(v128.load(this.entry(0, size, size))))) {
        isGuarded = true;
        isSettled = false;
      } else if (isGuarded) isSettled = this.checkBoth(probeRow);
    }
    this.finish();
  }

  private entry(lane: i32, row: i32, column: i32): usize {
    return columnOf(this.matrix.row(row), column) + ((<usize>lane) << 3);
  }

  /** Takes out the rows that a lane has no use for, and adds measurement errors and jitter to the others. */
  private adjust(lane: i32, found: Neighbourhood, column: i32): void {
    const conditions = this.conditions;
    const sampleStart = this.rows.sampleStart;
    const size = this.rows.count;
    const jitter = this.jitters[lane];
    const hasErrors = conditions.errorVariances.length > 0;
    const isSolvable = jitter < 2 * LAST_JITTER;
    const nodeCount = isSolvable ? found.nodeCount : 0;
    const sampleEnd = sampleStart + (isSolvable ? found.sampleCount : 0);
    this.usedCounts[lane] = <f64>size;
    for (let row = nodeCount; row < sampleStart; row++) this.leaveOut(lane, row);
    for (let row = sampleEnd; row < size; row++) this.leaveOut(lane, row);
    for (let row = sampleStart; (hasErrors || conditions.hasGaps) && row < sampleEnd; row++) {
      const sample = found.samples[row - sampleStart];
      if (hasErrors) {
        const diagonal = this.entry(lane, row, row);
        store<f64>(diagonal, load<f64>(diagonal) + conditions.errorVariances[sample]);
      }
      if (isNaN(load<f64>(conditions.residualsOf(column) + ((<usize>sample) << 3)))) this.leaveOut(lane, row);
    }
    for (let row = 0; jitter > 0 && row < size; row++) {
      const diagonal = this.entry(lane, row, row);
      store<f64>(diagonal, load<f64>(diagonal) * (1 + jitter));
    }
  }

  /** Makes a row and its column those of the identity, which gives it a weight of zero. */
  private leaveOut(lane: i32, row: i32): void {
    for (let column = 0; column < row; column++) store<f64>(this.entry(lane, row, column), 0);
    for (let below = row; below < this.rows.count; below++) store<f64>(this.entry(lane, below, row), f64(below == row));
    this.weights[2 * row + lane] = 0;
    this.inUse[2 * row + lane] = 0;
    this.usedCounts[lane] -= 1;
  }

  private fillBorder(sill: f64): void {
    const size = this.rows.count;
    const side = this.weights;
    const inUse = this.inUse;
    let out = this.matrix.row(size);
    for (let item = 0; item < 2 * size; item += 2, out += COLUMN_BYTES) {
      v128.store(out, side.lanes(item));
      v128.store(out, inUse.lanes(item), 16);
    }
    v128.store(out, f64x2.splat(sill));
    v128.store(out, f64x2.splat(1), 16);
    v128.store(out, f64x2.splat(0), 48);
  }

  private fillProbe(probeRow: i32): void {
    const size = this.rows.count;
    const out = this.matrix.row(probeRow);
    for (let row = 0; row < size; row++) {
      const diagonal = v128.load(this.entry(0, row, row));
      const entry = f64x2.mul(this.probe.splat(row), this.inUse.lanes(2 * row));
      this.diagonal.setLanes(2 * row, diagonal);
      v128.store(columnOf(out, row), f64x2.mul(entry, f64x2.sqrt(diagonal)));
    }
    for (let column = size; column <= probeRow; column++) v128.store(columnOf(out, column), f64x2.splat(0));
  }

  /** Whether both systems are reliable. One that is not gets more jitter for the next try. */
  private checkBoth(probeRow: i32): bool {
    let areReliable = true;
    for (let lane = 0; lane < 2; lane++) {
      if (this.isReliable(lane, probeRow)) continue;
      this.jitters[lane] = nextJitter(this.jitters[lane]);
      areReliable = false;
    }
    return areReliable;
  }

  private isReliable(lane: i32, probeRow: i32): bool {
    if (this.usedCounts[lane] == 0) return true;
    const limit = inverseLimit(this.jitters[lane], this.rows.count);
    for (let row = 0; row < this.rows.count; row++) {
      const inverse = load<f64>(this.entry(lane, row, row));
      if (!(inverse * inverse * this.diagonal[2 * row + lane] <= limit)) return false;
    }
    return -load<f64>(this.entry(lane, probeRow, probeRow)) <= limit;
  }

  /** How much of C⁻¹·1 makes the weights sum to 1: (1 − 1ᵀC⁻¹c) / 1ᵀC⁻¹1. */
  private multiplier(lane: i32): f64 {
    const ones = this.rows.count + 1;
    if (!this.conditions.isOrdinary || this.usedCounts[lane] < FEWEST_FOR_ORDINARY) return 0;
    return load<f64>(this.entry(lane, ones, ones - 1)) / -load<f64>(this.entry(lane, ones, ones));
  }

  private finish(): void {
    const size = this.rows.count;
    const weights = this.weights;
    const multipliers = pairOf(this.multiplier(0), this.multiplier(1));
    let at = this.matrix.row(size);
    for (let item = 0; item < 2 * size; item += 2, at += COLUMN_BYTES)
      weights.setLanes(item, plusProduct(v128.load(at), multipliers, v128.load(at, 16)));
    this.variances.setLanes(0, f64x2.pmax(f64x2.splat(0), v128.load(at)));
    this.matrix.backSubstitute(size, weights.at(0));
  }
}
