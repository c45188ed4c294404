import { doubles, Doubles } from "../../block";
import { BOX_SIZE, boundSites, sideOf } from "../../geometry/boxes";
import { Sites } from "../../geometry/sites";
import { dotProduct } from "../../linalg/product";
import { cosDegrees } from "../../math/degrees";
import { greater, pairOf } from "../../math/lanes";
import { Cones } from "./cones";

/** Chebyshev's nodes along each side of a tile. */
const NODES: i32 = 24;
/** The polynomial at a target costs at most as much as so many cones. */
const POLYNOMIAL_COST: f64 = 100;

/** Writes T₀(u) to T₂₃(u), two at a time, by Tₖ₊₂ = 2·T₂·Tₖ − Tₖ₋₂. */
function chebyshev(u: f64, out: Doubles): void {
  const second = 2 * u * u - 1;
  let before = pairOf(second, u);
  let terms = pairOf(1, u);
  for (let k = 0; k < NODES; k += 2) {
    out.setLanes(k, terms);
    const next = f64x2.sub(f64x2.mul(f64x2.splat(2 * second), terms), before);
    before = terms;
    terms = next;
  }
}

/**
 * Σ bᵢ·q(|x − xᵢ|) over a level tile of targets. The distant cones are smooth there, so they are summed at 24 × 24 nodes
 * only, and a polynomial through those serves the tile's thousands of targets.
 *
 * Take a tile of half-width h, and a cone whose least height over it is δ. Along a line of the tile, q is the root of a
 * quadratic whose zeros lie at least δ away, and so on or outside Bernstein's ellipse ρ = δ/h + √(1 + δ²/h²). The
 * generating function of Legendre's polynomials then bounds its Chebyshev coefficients by 2h·ρ¹⁻ᵏ / ((2k − 1)·(1 − ρ⁻²)).
 * Twice their sum from k = 24 on bounds the error along one axis, and a second axis multiplies that by at most 1 + Λ,
 * where Lebesgue's constant Λ is below 3.03. For ρ ≥ 3 that makes less than 0.6h·ρ⁻²³. The distant cones are chosen so
 * that these bounds, each times |bᵢ|, add up to no more than the tolerance. So the large coefficients of an
 * ill-conditioned system are summed one by one from further away.
 */
@final
export class TileSum {
  readonly near: Cones;
  /** Measured from the tile's middle, since large coordinates could not hold the nodes exactly enough. */
  private readonly distant: Cones;
  private readonly box: Doubles = doubles(BOX_SIZE);
  /** For each cone, the most that it would add to the polynomial's error. */
  private errors: Doubles = doubles(0);
  private readonly node: Sites;
  /** Tₖ at node i is item 24·k + i. Those of T₁ are the nodes themselves. */
  private atNodes: Doubles = doubles(0);
  /** The coefficient of Tⱼ(u)·Tₖ(v) is item 24·j + k. */
  private readonly series: Doubles = doubles(NODES * NODES);
  private readonly transposed: Doubles = doubles(NODES * NODES);
  private readonly terms: Doubles = doubles(NODES);
  /** The series in u alone along the line at `lineY`, which a whole row of a grid shares. */
  private readonly line: Doubles = doubles(NODES);
  private lineY: f64 = NaN;

  constructor(
    private readonly all: Cones,
    private readonly targets: Sites,
  ) {
    this.near = new Cones(targets.dimensions, all.shape);
    this.distant = new Cones(targets.dimensions, all.shape);
    this.node = Sites.blank(1, targets.dimensions);
  }

  /**
   * Turns to the first `count` targets. Returns false if the plain sum would be as quick. Cones whose squared distance
   * from the tile is within `squaredCoincidence` are always near.
   */
  prepare(count: i32, tolerance: f64, squaredCoincidence: f64): bool {
    const all = this.all;
    const box = this.box;
    const distant = this.distant;
    if (count <= NODES * NODES) return false;
    boundSites(this.targets, 0, count, box, 0);
    if (sideOf(box, 0, 2) > 0) return false;
    const limit = this.limitFor(tolerance, squaredCoincidence);
    this.near.count = distant.count = 0;
    for (let i = 0; i < all.count; i++)
      (this.errors[i] <= limit ? distant : this.near).add(all.centres, i, all.coefficients[i]);
    if (<f64>distant.count * (count - NODES * NODES) <= POLYNOMIAL_COST * count) return false;
    for (let axis = 0; axis < 3; axis++) {
      const along = distant.centres.axis(axis);
      for (let i = 0; i <= distant.count; i++) along[i] = along[i] - box[axis] - sideOf(box, 0, axis) / 2;
    }
    if (!this.atNodes.length) {
      this.atNodes = doubles(NODES * NODES);
      for (let item = 0; item < NODES * NODES; item++)
        this.atNodes[item] = cosDegrees((180 * (item / NODES) * ((item % NODES) + 0.5)) / NODES);
    }
    for (let item = 0; item < NODES * NODES; item++) {
      this.node.x[0] = (this.atNodes[NODES + item / NODES] * sideOf(box, 0, 0)) / 2;
      this.node.y[0] = (this.atNodes[NODES + (item % NODES)] * sideOf(box, 0, 1)) / 2;
      this.series[item] = distant.sum(this.node, 0);
    }
    this.expand(this.series, this.transposed);
    this.expand(this.transposed, this.series);
    this.lineY = NaN;
    return true;
  }

  /** Bounds each cone's error, and returns a limit such that the errors up to it add up to at most `tolerance`. */
  private limitFor(tolerance: f64, squaredCoincidence: f64): f64 {
    const all = this.all;
    const box = this.box;
    const errors = (this.errors = this.errors.atLeast(all.count));
    const half = max(sideOf(box, 0, 0), sideOf(box, 0, 1)) / 2;
    for (let i = 0; i < all.count; i++) {
      let squared: f64 = 0;
      for (let axis = 0; axis < 3; axis++) {
        const at = all.centres.axis(axis)[i];
        const gap = greater(greater(box[axis] - at, at - box[3 + axis]), 0);
        squared += gap * gap;
      }
      const height = squared + all.shape * all.shape;
      const inverse = half / (sqrt(height) + sqrt(height + half * half));
      let error = 0.6 * half * abs(all.coefficients[i]);
      for (let k = 1; k < NODES; k++) error *= inverse;
      errors[i] = squared > squaredCoincidence && 3 * inverse <= 1 ? error : Infinity;
    }
    let limit = 2 * tolerance;
    for (let sum: f64 = Infinity; sum > tolerance;) {
      limit /= 2;
      sum = 0;
      for (let i = 0; i < all.count; i++) if (errors[i] <= limit) sum += errors[i];
    }
    return limit;
  }

  /** Turns each row of values at the nodes into a column of coefficients. */
  private expand(rows: Doubles, columns: Doubles): void {
    for (let k = 0; k < NODES; k++) {
      for (let row = 0; row < NODES; row++)
        columns[k * NODES + row] =
          (dotProduct(rows.at(row * NODES), this.atNodes.at(k * NODES), NODES) * (k ? 2 : 1)) / NODES;
    }
  }

  /** Sets `terms` for a target's place along an axis. */
  private measure(axis: i32, target: i32): void {
    const side = sideOf(this.box, 0, axis);
    chebyshev(side > 0 ? (2 * (this.targets.axis(axis)[target] - this.box[axis])) / side - 1 : 0, this.terms);
  }

  at(target: i32): f64 {
    const terms = this.terms.at(0);
    if (this.targets.y[target] != this.lineY) {
      this.lineY = this.targets.y[target];
      this.measure(1, target);
      for (let j = 0; j < NODES; j++) this.line[j] = dotProduct(this.series.at(j * NODES), terms, NODES);
    }
    this.measure(0, target);
    return dotProduct(this.line.at(0), terms, NODES) + this.near.sum(this.targets, target);
  }
}
