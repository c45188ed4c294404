import { doubles, Doubles } from "../block";
import { Sites } from "../geometry/sites";
import { plusProduct, storeFour } from "../math/lanes";
import { LAG_CAPACITY, Lags } from "./lags";
import { CovarianceSource } from "./source";
import { Structure } from "./structure";

/** Writes `nugget` for the lags whose squared length is at most `squaredLimit`, and zero for the others. */
function writeNugget(lags: Lags, nugget: f64, squaredLimit: f64, out: usize): void {
  const value = f64x2.splat(nugget);
  const limit = f64x2.splat(squaredLimit);
  const end = out + ((<usize>lags.count) << 3);
  let from = lags.squared.at(0);
  for (const last = end - 16; out < last; from += 32, out += 32) {
    const low = f64x2.le(v128.load(from), limit);
    storeFour(out, v128.and(value, low), v128.and(value, f64x2.le(v128.load(from, 16), limit)));
  }
  if (out < end) v128.store(out, v128.and(value, f64x2.le(v128.load(from), limit)));
}

/** A nugget plus nested structures. With several variables it is a linear model of coregionalization. */
@final
export class NestedModel extends CovarianceSource {
  readonly structures: Structure[] = [];
  /** With several variables: the correlations that are about to be given their sills. */
  private readonly correlations: Doubles;
  /** The two factors of a structure that is a product, one after the other. They are zeros between uses. */
  private factors: Doubles = doubles(0);

  /** `nugget` has one item per pair of variables. */
  constructor(
    readonly nugget: Doubles,
    variableCount: i32,
    squaredCoincidence: f64,
  ) {
    super(variableCount, squaredCoincidence);
    this.correlations = doubles(variableCount > 1 ? LAG_CAPACITY : 0);
  }

  add(structure: Structure): void {
    this.structures.push(structure);
    if (!structure.bounded) this.bounded = false;
  }

  /** Multiplies the last structure by a correlation in time. */
  multiplyLast(timeFactor: Structure): void {
    this.structures[this.structures.length - 1].timeFactor = timeFactor;
    this.factors = doubles(2 * LAG_CAPACITY);
  }

  evaluate(lags: Lags, withNugget: bool, out: usize): void {
    this.sum(lags, withNugget, null, out);
  }

  average(lags: Lags, offsets: Sites, out: usize): void {
    this.sum(lags, false, offsets, out);
  }

  private sum(lags: Lags, withNugget: bool, offsets: Sites | null, out: usize): void {
    const multivariate = this.variableCount > 1;
    const first = multivariate ? this.correlations.at(0) : out;
    writeNugget(lags, multivariate ? 1 : this.nugget[0], withNugget ? this.squaredCoincidence : -1, first);
    if (multivariate) this.applySills(this.nugget, lags, out, false);
    for (let i = 0; i < this.structures.length; i++) {
      const structure = unchecked(this.structures[i]);
      if (structure.isSpatialNoise && !withNugget) continue;
      const sill = multivariate ? 1 : structure.sills[0];
      if (structure.timeFactor) this.addProduct(structure, lags, sill, first, offsets);
      else structure.addTo(lags, sill, first, offsets);
      if (multivariate) this.applySills(structure.sills, lags, out, true);
    }
  }

  private addProduct(structure: Structure, lags: Lags, sill: f64, out: usize, offsets: Sites | null): void {
    const factors = this.factors;
    structure.addTo(lags, sill, factors.at(0), offsets);
    structure.timeFactor!.addTo(lags, 1, factors.at(LAG_CAPACITY));
    for (let i = 0; i < lags.count; i += 2, out += 16) {
      v128.store(out, plusProduct(v128.load(out), factors.lanes(i), factors.lanes(LAG_CAPACITY + i)));
      factors.setLanes(i, f64x2.splat(0));
      factors.setLanes(LAG_CAPACITY + i, f64x2.splat(0));
    }
  }

  /** Writes or adds the correlations times the sills of their variables, and leaves zeros for the next structure. */
  private applySills(sills: Doubles, lags: Lags, out: usize, adds: bool): void {
    const correlations = this.correlations;
    const variablePair = lags.variablePair;
    const zero = f64x2.splat(0);
    for (let i = 0, count = lags.count; i < count; i += 2, out += 16) {
      const sill = v128.load_lane<f64>(sills.at(variablePair[i + 1]), sills.splat(variablePair[i]), 1);
      v128.store(out, plusProduct(adds ? v128.load(out) : zero, sill, correlations.lanes(i)));
      correlations.setLanes(i, zero);
    }
  }
}
