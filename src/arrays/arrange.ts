// Choosing, joining and interleaving the items of columns.

/** The items of `column` at `indices`; `NaN` for a negative index. */
export function pick(column: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < picked.length; i++) picked[i] = indices[i] < 0 ? NaN : column[indices[i]];
  return picked;
}

/** Columns one after another in one array. A single column is returned as it is. */
export function concatenate(columns: Float64Array[]): Float64Array {
  if (columns.length === 1) return columns[0];
  const joined = new Float64Array(columns.reduce((length, column) => length + column.length, 0));
  columns.reduce((start, column) => (joined.set(column, start), start + column.length), 0);
  return joined;
}

/** Writes columns of one length into `out` row by row, and returns it. */
export function interleave(columns: Float64Array[], out: Float64Array): Float64Array {
  columns.forEach((column, offset) => {
    for (let row = 0; row < column.length; row++) out[row * columns.length + offset] = column[row];
  });
  return out;
}

/** Numbers the rows that have no missing item, and gives −1 to the others. */
export function numberCompleteRows(columns: Float64Array[]): { rowOf: Int32Array; kept: Int32Array } {
  const rowOf = new Int32Array(columns[0].length);
  for (const column of columns) for (let i = 0; i < column.length; i++) if (Number.isNaN(column[i])) rowOf[i] = -1;
  const kept = new Int32Array(rowOf.length);
  let count = 0;
  for (let i = 0; i < rowOf.length; i++) if (rowOf[i] === 0) kept[(rowOf[i] = count++)] = i;
  return { rowOf, kept: kept.subarray(0, count) };
}

/** The indices from 0 to `count` − 1. */
export function indicesUpTo(count: number): Int32Array {
  return new Int32Array(count).map((_, i) => i);
}

/** The indices below `count` that pass a test, ascending. */
export function indicesWhere(count: number, passes: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let length = 0;
  for (let i = 0; i < count; i++) if (passes(i)) indices[length++] = i;
  return indices.subarray(0, length);
}
