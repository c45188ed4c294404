import { doubles, Doubles, integers, Integers } from "../block";
import { columnOf } from "../linalg/panel-matrix";

/** A drift term is a combination of the earlier ones when less than this share of its squared norm is left. */
const DEPENDENCE: f64 = 1e-11;

/**
 * The corner of a kriging matrix once all its neighbours are eliminated, and the elimination of the drift from it.
 *
 * The covariances C are bordered by a row for each drift term (F), for the probe, for each column of values (z) and for
 * each right-hand side (c). Where a right-hand side meets the drift stand the terms f at the target, and where it meets
 * itself stands C(0). Elimination subtracts a·C⁻¹·b from the entry of every two rows a and b, and with A = Fᵀ·C⁻¹·F
 * and d = f − Fᵀ·C⁻¹·c that is all kriging needs:
 *
 *     estimate = c·C⁻¹·z + d·A⁻¹·Fᵀ·C⁻¹·z        variance = C(0) − c·C⁻¹·c + d·A⁻¹·d
 */
@final
export class Border {
  /** For each border row, the address of its entry in the first border column. */
  private rows: Integers = integers(0);
  /** A = L·D·Lᵀ: the unit lower triangle, and the reciprocals of D, with 0 for a term that is left out. */
  private readonly lower: Doubles;
  private readonly inverses: Doubles;
  /** For a term that is left out, the most of it that a target may ask for, as rounding. */
  private readonly slack: Doubles;
  /** For each reduced row, L⁻¹ times its drift entries. */
  private reduced: Doubles = doubles(0);

  constructor(readonly termCount: i32) {
    this.lower = doubles(termCount * termCount);
    this.inverses = doubles(termCount);
    this.slack = doubles(termCount);
  }

  reserve(rows: i32): void {
    this.rows = this.rows.atLeast(rows);
    this.reduced = this.reduced.atLeast(rows * this.termCount);
  }


  @inline locate(row: i32, address: usize): void {
    this.rows[row] = <i32>address;
  }

  /** `column` may not exceed `row`. */
  @inline entry(row: i32, column: i32): f64 {
    return load<f64>(columnOf(<usize>this.rows[row], column));
  }

  /**
   * Factors A, less the terms that the neighbours lack or cannot tell from earlier ones, as when a class is not among
   * them. Returns false if there is one of the latter kind.
   */
  factorDrift(): bool {
    const count = this.termCount;
    let areDistinct = true;
    for (let term = 0; term < count; term++) {
      const norm = -this.entry(term, term);
      let pivot = norm;
      for (let earlier = 0; earlier < term; earlier++) {
        let product = -this.entry(term, earlier);
        for (let k = 0; k < earlier; k++) product -= this.reduced[term * count + k] * this.lower[earlier * count + k];
        this.reduced[term * count + earlier] = product;
        this.lower[term * count + earlier] = product * this.inverses[earlier];
        pivot -= product * this.lower[term * count + earlier];
      }
      const isKept = pivot > DEPENDENCE * abs(norm);
      this.inverses[term] = isKept ? 1 / pivot : 0;
      if (isKept) continue;
      // The first term is the constant, so the ratio of the norms is the term's mean square.
      this.slack[term] = sqrt(DEPENDENCE * norm * this.inverses[0]);
      if (norm != 0) areDistinct = false;
    }
    return areDistinct;
  }

  /** Prepares a row for `product`. Returns false if it asks for a drift term that was left out. */
  @inline reduce(row: i32): bool {
    const count = this.termCount;
    const reduced = this.reduced;
    let estimable = true;
    for (let term = 0; term < count; term++) {
      let value = this.entry(row, term);
      for (let k = 0; k < term; k++) value -= this.lower[term * count + k] * reduced[row * count + k];
      reduced[row * count + term] = value;
      if (this.inverses[term] == 0 && !(abs(value) <= this.slack[term])) estimable = false;
    }
    return estimable;
  }

  /** What the drift adds to the entry of two reduced rows. */
  @inline driftShare(row: i32, column: i32): f64 {
    const count = this.termCount;
    let sum: f64 = 0;
    for (let term = 0; term < count; term++) {
      sum += this.reduced[row * count + term] * this.inverses[term] * this.reduced[column * count + term];
    }
    return sum;
  }

  /** The entry of two reduced rows with the drift eliminated too: an error covariance, or minus an estimate. */
  @inline product(row: i32, column: i32): f64 {
    return this.entry(row, column) + this.driftShare(row, column);
  }

  /** Writes A⁻¹ times a reduced row's drift entries. */
  solveDrift(row: i32, out: Doubles): void {
    const count = this.termCount;
    for (let term = count - 1; term >= 0; term--) {
      let value = this.reduced[row * count + term] * this.inverses[term];
      for (let later = term + 1; later < count; later++) value -= this.lower[later * count + term] * out[later];
      out[term] = value;
    }
  }
}
