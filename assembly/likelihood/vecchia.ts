import { doubles, Doubles, integers, Integers } from "../block";
import { Lags } from "../covariance/lags";
import { fillPairedCovariances } from "../covariance/paired";
import { CovarianceSource } from "../covariance/source";
import { Sites } from "../geometry/sites";
import { PairMatrix } from "../linalg/pair-matrix";
import { pairOf } from "../math/lanes";
import { log } from "../math/log";
import { LikelihoodSums } from "./sums";

/**
 * One pass of Vecchia's (1988) approximation: the likelihood as a product of each sample's density given its nearest
 * predecessors. Samples are numbered in their order. The covariance is a weighted sum of sources, plus measurement
 * errors, and the derivatives are those by the weights. A source of weight 0 is thus a direction and no more.
 */
@final
export class Vecchia {
  private readonly sources: CovarianceSource[] = [];
  private readonly weights: f64[] = [];
  /** Of each source, where derivatives are wanted. Otherwise the first serves all. */
  private readonly matrices: PairMatrix[] = [];
  private readonly system: PairMatrix = new PairMatrix();
  private readonly lags: Lags;
  /** The samples of two systems and their places. Item 2·row + lane belongs to that row and lane. */
  private readonly members: Integers;
  private readonly points: Sites;
  private readonly whitened: Doubles;
  private readonly unit: Doubles;
  private responses: Doubles = doubles(0);
  /** Doubles from one vector to the next. */
  private readonly pitch: i32;

  /**
   * @param columns The values and then the drift's terms, `width` numbers a sample.
   * @param errorVariances Empty if there are none.
   * @param size The samples in one system: a sample's neighbours, and itself.
   */
  constructor(
    private readonly sites: Sites,
    private readonly columns: Doubles,
    private readonly width: i32,
    private readonly errorVariances: Doubles,
    private readonly size: i32,
    private readonly withDerivatives: bool,
  ) {
    const pitch = 2 * ((size + 1) & ~1);
    this.pitch = pitch;
    this.lags = new Lags(sites.dimensions);
    this.members = integers(pitch);
    this.points = sites.alike(pitch);
    this.whitened = doubles(width * pitch);
    this.unit = doubles(pitch);
    this.system.reserve(size);
  }

  addSource(source: CovarianceSource, weight: f64): void {
    this.sources.push(source);
    this.weights.push(weight);
    if (!this.withDerivatives && this.matrices.length) return;
    const matrix = new PairMatrix();
    matrix.reserve(this.size);
    this.matrices.push(matrix);
  }

  /**
   * The totals of `LikelihoodSums`, or NaN among them if a system is not positive definite. The first `size` samples
   * make one system, so with all samples in it the likelihood is exact. `systems` lists the members of the others.
   */
  sum(systems: Integers): Doubles {
    const size = this.size;
    const members = this.members;
    const sums = new LikelihoodSums(this.width, this.withDerivatives ? this.sources.length : 0);
    const firstOnly = i64x2.replace_lane(i64x2.splat(-1), 1, 0);
    this.responses = doubles(this.sources.length * this.pitch);
    for (let item = 0; item < 2 * size; item++) members[item] = item >> 1;
    this.factor();
    for (let row = 0; row < size; row++) this.addRow(sums, row, firstOnly);
    for (let start = 0; start < systems.length; start += 2 * size) {
      const isLast = start + size == systems.length;
      for (let row = 0; row < size; row++) {
        members[2 * row] = systems[start + row];
        members[2 * row + 1] = systems[start + row + (isLast ? 0 : size)];
      }
      this.factor();
      this.addRow(sums, size - 1, isLast ? firstOnly : i64x2.splat(-1));
    }
    return sums.totals;
  }

  /** Factors the members' covariances, and whitens their columns. An odd system ends in a row of the identity. */
  private factor(): void {
    const size = this.size;
    const rows = this.pitch >> 1;
    const members = this.members;
    const system = this.system;
    for (let item = 0; item < 2 * size; item++) this.points.copyFrom(item, this.sites, members[item]);
    for (let k = 0; k < this.sources.length; k++) {
      const matrix = unchecked(this.matrices[this.withDerivatives ? k : 0]);
      fillPairedCovariances(matrix, unchecked(this.sources[k]), this.points, members, 0, rows, this.lags);
      const weight = unchecked(this.weights[k]);
      if (k == 0 || weight != 0) system.addMultiple(rows, k > 0, weight, matrix);
    }
    for (let row = 0; this.errorVariances.length && row < size; row++) {
      const errors = pairOf(this.errorVariances[members[2 * row]], this.errorVariances[members[2 * row + 1]]);
      v128.store(system.entry(row, row), f64x2.add(v128.load(system.entry(row, row)), errors));
    }
    for (let column = 0; size < rows && column < rows; column++)
      v128.store(system.entry(size, column), f64x2.splat(f64(column == size)));
    system.eliminate(rows, rows, 0, 0);
    for (let column = 0; column < this.width; column++) {
      const start = column * this.pitch;
      for (let item = 0; item < 2 * size; item++)
        this.whitened[start + item] = this.columns[members[item] * this.width + column];
      system.forwardSubstitute(rows, this.whitened.at(start));
    }
  }

  private addRow(sums: LikelihoodSums, row: i32, mask: v128): void {
    const system = this.system;
    const rows = (row + 2) & ~1;
    const unit = this.unit;
    if (this.withDerivatives) {
      unit.fill(0, 0, 2 * rows);
      unit.setLanes(2 * row, f64x2.splat(1));
      system.backSubstitute(rows, unit.at(0));
      for (let k = 0; k < this.sources.length; k++) {
        const response = this.responses.at(k * this.pitch);
        unchecked(this.matrices[k]).multiply(rows, unit.at(0), response);
        system.forwardSubstitute(rows, response);
      }
    }
    // The factor's diagonal holds reciprocals.
    const logVariance = f64x2.mul(f64x2.splat(-2), log(v128.load(system.entry(row, row))));
    sums.add(row, logVariance, this.whitened.at(0), this.responses.at(0), (<usize>this.pitch) << 3, mask);
  }
}
