// Columns as the writers read them: a stretch at a time, so that the command can write maps larger than memory.

/** A `Float64Array` is one. */
export interface Column {
  readonly length: number;
  /** A copy of the items from `start` up to `end`, or up to the last. */
  slice(start: number, end: number): Float64Array;
}

/** A column whose items are fetched or computed as they are wanted. */
export class LazyColumn implements Column {
  constructor(
    readonly length: number,
    private readonly read: (start: number, end: number) => Float64Array,
  ) {}

  slice(start: number, end: number): Float64Array {
    return this.read(start, Math.min(end, this.length));
  }
}

export const STRETCH = 2 ** 16;

export function* stretchesOf(column: Column): Generator<Float64Array> {
  for (let start = 0; start < column.length; start += STRETCH) yield column.slice(start, start + STRETCH);
}

/** The readers of a table's columns hold about so many numbers together. */
const ALL_STRETCHES = 2 ** 22;

/** Gives a column's items to a caller that goes through them in order, and through `among` columns side by side. */
export function readerOf(column: Column, among: number): (index: number) => number {
  const length = Math.min(STRETCH, Math.ceil(ALL_STRETCHES / among));
  let [start, stretch]: [number, Float64Array] = [0, new Float64Array(0)];
  return (index) => {
    if (index >= start + stretch.length) stretch = column.slice((start = index), index + length);
    return stretch[index - start];
  };
}

/** The bytes of some numbers, which it overwrites, with `noData` for `NaN`. */
export function encodeDoubles(values: Float64Array, isLittleEndian: boolean, noData = NaN): Uint8Array {
  const view = new DataView(values.buffer, values.byteOffset);
  for (let i = 0; i < values.length; i++)
    view.setFloat64(8 * i, Number.isNaN(values[i]) ? noData : values[i], isLittleEndian);
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}
