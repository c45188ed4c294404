// Statistics of whole columns.

export function isConstant(column: Float64Array): boolean {
  const [least, greatest] = extremes(column);
  return least === greatest;
}

export function sumOf(column: Float64Array): number {
  return column.reduce((sum, item) => sum + item, 0);
}

export function productOf(factors: readonly number[]): number {
  return factors.reduce((product, factor) => product * factor, 1);
}

/** Departures from the mean. */
export function centred(column: Float64Array): Float64Array {
  const mean = meanOf(column);
  return column.map((value) => value - mean);
}

/** Departures from the mean in standard deviations; zeros for a constant. */
export function standardScores(column: Float64Array, weight?: Float64Array): Float64Array {
  const [mean, deviation] = [meanOf(column, weight), Math.sqrt(varianceOf(column, weight))];
  return column.map((value) => (deviation > 0 ? (value - mean) / deviation : 0));
}

/** The correlation, weighted if `weight` is given; 0 if either column is constant. */
export function correlationOf(first: Float64Array, second: Float64Array, weight?: Float64Array): number {
  const [a, b] = [first, second].map((column) => standardScores(column, weight));
  const products = a.map((score, i) => score * b[i]);
  return Math.max(-1, Math.min(meanOf(products, weight), 1));
}

/** The least and greatest item, ignoring `NaN`; `[Infinity, -Infinity]` when there is none. */
export function extremes(column: Float64Array): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < column.length; i++) {
    if (column[i] < min) min = column[i];
    if (column[i] > max) max = column[i];
  }
  return [min, max];
}

/** The largest absolute value in any of the columns, ignoring `NaN`; 0 when there is none. */
export function largestMagnitude(columns: Float64Array[]): number {
  return Math.max(0, ...columns.map(extremes).flatMap(([min, max]) => [-min, max]));
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The mean, weighted if `weight` is given. Summing differences from the first item makes it exact for constant data. */
export function meanOf(column: Float64Array, weight?: Float64Array): number {
  let sum = 0;
  let total = 0;
  for (let i = 0; i < column.length; i++) {
    const share = weight ? weight[i] : 1;
    sum += share * (column[i] - column[0]);
    total += share;
  }
  return column[0] + sum / total;
}

/** The mean of a map's items that are not `NaN`. */
export function meanOfKnown(map: Float64Array): number {
  return meanOf(map.includes(NaN) ? map.filter((item) => !Number.isNaN(item)) : map);
}

/** The mean squared deviation (divisor n), weighted if `weight` is given. */
export function varianceOf(column: Float64Array, weight?: Float64Array): number {
  const mean = meanOf(column, weight);
  const squares = column.map((value) => (value - mean) * (value - mean));
  return meanOf(squares, weight);
}
