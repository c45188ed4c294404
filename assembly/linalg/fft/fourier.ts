import { Doubles } from "../../block";
import { pairOf } from "../../math/lanes";
import { COMPLEX, opposed, swapped } from "./complex";
import { Lines } from "./lines";
import { forwardRows, inverseRows } from "./real-rows";

/** Copies `rows` runs of `run` bytes, multiplying each complex number by `factor` lane by lane. */
function copyRuns(from: usize, fromPitch: usize, to: usize, toPitch: usize, rows: i32, run: usize, factor: v128): void {
  for (let row = 0; row < rows; row++, from += fromPitch, to += toPitch) {
    for (let i: usize = 0; i < run; i += COMPLEX) v128.store(to + i, f64x2.mul(v128.load(from + i), factor));
  }
}

/**
 * The inverse transform, times the length, down `width` columns of real numbers, each stored as a complex one. Only
 * the first `rows` are written. Two columns a and b make one line, as two rows do in
 * real-rows.ts, which halves the work.
 */
function invertRealColumns(lines: Lines, data: Doubles, width: i32, rows: i32): void {
  const length = lines.length;
  const pitch = COMPLEX * width;
  const half = f64x2.splat(0.5);
  const halfConjugate = opposed(0.5);
  for (let column = 0; column < width; column += 2 * lines.batch) {
    const run = COMPLEX * min(2 * lines.batch, width - column);
    const pairs = <i32>((run + COMPLEX) >> 5);
    const first = data.at(2 * column);
    for (let row = 0, item = lines.items.at(0); row < length; row++) {
      for (let a = first + pitch * row, last = a + run - COMPLEX; a <= last; a += 2 * COMPLEX, item += COMPLEX)
        v128.store(item, pairOf(load<f64>(a), load<f64>(min(a + COMPLEX, last))));
    }
    lines.transform(pairs);
    for (let row = 0; row < rows; row++) {
      let item = lines.items.at(2 * pairs * (row ? length - row : 0));
      let opposite = lines.items.at(2 * pairs * row);
      for (let a = first + pitch * row, last = a + run - COMPLEX; a <= last; a += 2 * COMPLEX) {
        const here = f64x2.mul(v128.load(item), half);
        const mirror = f64x2.mul(v128.load(opposite), halfConjugate);
        v128.store(min(a + COMPLEX, last), f64x2.mul(swapped(f64x2.sub(here, mirror)), opposed(1)));
        v128.store(a, f64x2.add(here, mirror));
        item += COMPLEX;
        opposite += COMPLEX;
      }
    }
  }
}

/**
 * Transforms along the middle axis of `slabs` × `lines.length` × `width` complex numbers, of which the last varies
 * fastest. A `sign` of −1 conjugates before and after, which gives the inverse times the length. Only the first
 * `rows` of each slab are read on the way forward, where the others are zeros, and written on the way back. That spares
 * much, since the strides make each row cost a miss of the cache.
 */
function transformColumns(lines: Lines, data: Doubles, width: i32, slabs: i32, sign: f64, rows: i32): void {
  const length = lines.length;
  if (length == 1) return;
  const pitch = COMPLEX * width;
  const factor = pairOf(1, sign);
  const read = sign > 0 ? min(rows, length) : length;
  const written = sign > 0 ? length : min(rows, length);
  for (let slab = 0; slab < slabs; slab++) {
    for (let column = 0; column < width; column += lines.batch) {
      const count = min(lines.batch, width - column);
      const run = COMPLEX * count;
      const first = data.at(2 * (column + width * length * slab));
      copyRuns(first, pitch, lines.items.at(0), run, read, run, factor);
      memory.fill(lines.items.at(2 * count * read), 0, run * (length - read));
      lines.transform(count);
      copyRuns(lines.items.at(0), run, first, pitch, written, run, factor);
    }
  }
}

/**
 * Discrete Fourier transforms of real grids of one size, in place. It holds the angles and the scratch of a few lines,
 * and no grid. Sizes have no prime factor above 5, and are 1 along an axis that the data lack.
 *
 * A grid is a block of `length` doubles. Cell (i, j, k) lies at `i + pitch · (j + sizeY · k)`. Frequency (u, v, w), for
 * u from 0 to sizeX / 2, has its real part at `2u + pitch · (v + sizeY · w)` and its imaginary part next to it. The
 * other frequencies are the conjugates of their mirror images.
 */
@final
export class Fourier {
  private readonly alongX: Lines;
  private readonly alongY: Lines;
  private readonly alongZ: Lines;

  constructor(
    readonly sizeX: i32,
    readonly sizeY: i32,
    readonly sizeZ: i32,
  ) {
    this.alongX = new Lines(sizeX);
    this.alongY = new Lines(sizeY);
    this.alongZ = new Lines(sizeZ);
  }

  /** Doubles from one row to the next: one or two more than it has cells. */
  get pitch(): i32 {
    return (this.sizeX | 1) + 1;
  }

  get length(): i32 {
    return this.pitch * this.sizeY * this.sizeZ;
  }

  /** Where a cell lies. A negative index, down to minus the size, counts from the end, as a negative lag does. */
  indexOf(i: i32, j: i32, k: i32): i32 {
    const row = (j < 0 ? j + this.sizeY : j) + this.sizeY * (k < 0 ? k + this.sizeZ : k);
    return (i < 0 ? i + this.sizeX : i) + this.pitch * row;
  }

  /** F(u) = Σₓ f(x) · exp(−2πi · Σ uₐxₐ / sizeₐ). Rows from `filledRows` on must hold zeros, and are spared. */
  forward(data: Doubles, filledRows: i32 = i32.MAX_VALUE): void {
    const rows = min(this.sizeY * this.sizeZ, filledRows);
    const batch = 2 * this.alongX.batch;
    for (let row = 0; row < rows; row += batch) {
      forwardRows(this.alongX, data.at(row * this.pitch), 8 * this.pitch, min(batch, rows - row));
    }
    this.transformAcrossRows(data, 1, rows);
  }

  /**
   * Undoes `forward`, so it divides by the number of cells. What lies past the cells of a row is left undefined, and so
   * are the rows from `wantedRows` on. `isReal` promises that no frequency has an imaginary part.
   */
  inverse(data: Doubles, wantedRows: i32 = i32.MAX_VALUE, isReal: bool = false): void {
    const rows = min(this.sizeY * this.sizeZ, wantedRows);
    if (isReal && this.sizeZ == 1) invertRealColumns(this.alongY, data, this.pitch >> 1, rows);
    else this.transformAcrossRows(data, -1, rows);
    const batch = 2 * this.alongX.batch;
    const scale = 1 / (<f64>(this.sizeY * this.sizeZ) * this.sizeX);
    for (let row = 0; row < rows; row += batch) {
      inverseRows(this.alongX, data.at(row * this.pitch), 8 * this.pitch, min(batch, rows - row), scale);
    }
  }

  private transformAcrossRows(data: Doubles, sign: f64, rows: i32): void {
    const width = this.pitch >> 1;
    transformColumns(this.alongY, data, width, this.sizeZ, sign, this.sizeZ > 1 ? this.sizeY : rows);
    transformColumns(this.alongZ, data, width * this.sizeY, 1, sign, (rows - 1) / this.sizeY + 1);
  }
}
