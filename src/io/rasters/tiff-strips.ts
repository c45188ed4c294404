// The strips of the GeoTIFFs that kriglet writes.
import { zlibSync } from "fflate";
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { encodeDoubles } from "../column.js";
import type { Column } from "../column.js";
import type { NamedColumn } from "../output.js";

export interface StripFormat {
  columns: number;
  /** Of each strip but the last. */
  rows: number;
  bits: number;
  isCompressed: boolean;
  noData: number;
}

/** Past this many bytes, compressed strips are not kept until the header is written, but made again after it. */
const MOST_KEPT_BYTES = 2 ** 27;

/** The rows of a plane grid from north to south, `count` at a time. */
function* rowsFromNorth(column: Column, width: number, count: number): Generator<Float64Array> {
  for (let end = column.length; end > 0; end -= width * count) {
    const rows = column.slice(Math.max(end - width * count, 0), end).reverse();
    for (let start = 0; start < rows.length; start += width) rows.subarray(start, start + width).reverse();
    yield rows;
  }
}

function encodeSingles(values: Float64Array, isLittleEndian: boolean, noData: number, name: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(Math.fround(values[i])) === Infinity)
      throw invalid(`columns.${name}`, `holds ${values[i]}, too large for 32 bits.`, cureBy("bits", "Use 64.", 64));
    view.setFloat32(4 * i, Number.isNaN(values[i]) ? noData : values[i], isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}

/** TIFF's predictor for floats, given big-endian: each row's highest bytes, then its second bytes, all as differences. */
function floatDifferences(floats: Uint8Array, columns: number, bytes: number): Uint8Array {
  const differences = new Uint8Array(floats.length);
  for (let start = 0, at = 0; start < floats.length; start += columns * bytes) {
    for (let k = 0, previous = 0; k < bytes; k++) {
      for (let i = 0; i < columns; i++) {
        const byte = floats[start + i * bytes + k];
        differences[at++] = byte - previous;
        previous = byte;
      }
    }
  }
  return differences;
}

/** Each band's strips from north to south, less the first `skipped`. */
function* encodeStrips(layers: NamedColumn[], format: StripFormat, skipped = 0): Generator<Uint8Array> {
  const { columns, bits, isCompressed, noData } = format;
  for (const { name, values } of layers) {
    for (const rows of rowsFromNorth(values, columns, format.rows)) {
      if (skipped-- > 0) continue;
      const floats =
        bits === 64 ? encodeDoubles(rows, !isCompressed, noData) : encodeSingles(rows, !isCompressed, noData, name);
      yield isCompressed ? zlibSync(floatDifferences(floats, columns, bits / 8)) : floats;
    }
  }
}

/** The strips, and their lengths, which the header holds and so are needed first. */
export function stripsOf(
  layers: NamedColumn[],
  format: StripFormat,
  mostKept = MOST_KEPT_BYTES,
): { lengths: number[]; strips: Iterable<Uint8Array> } {
  if (!format.isCompressed) {
    const [cells, perStrip] = [layers[0].values.length, format.columns * format.rows];
    const ofOneBand = Array.from(
      { length: Math.ceil(cells / perStrip) },
      (_, i) => (format.bits / 8) * Math.min(perStrip, cells - i * perStrip),
    );
    return { lengths: layers.flatMap(() => ofOneBand), strips: encodeStrips(layers, format) };
  }
  const [lengths, kept]: [number[], Uint8Array[]] = [[], []];
  for (const strip of encodeStrips(layers, format)) {
    lengths.push(strip.length);
    if ((mostKept -= strip.length) >= 0) kept.push(strip);
  }
  function* strips(): Generator<Uint8Array> {
    yield* kept;
    if (kept.length < lengths.length) yield* encodeStrips(layers, format, kept.length);
  }
  return { lengths, strips: strips() };
}
