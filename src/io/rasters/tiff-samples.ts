// The numbers in one row of a TIFF's strip or tile. geotiff.js misreads those of odd sizes, and big-endian ones under a
// predictor.
import { unreadable } from "../problems.js";

export const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];
export const [NO_PREDICTOR, DIFFERENCES, FLOAT_DIFFERENCES] = [1, 2, 3];

export interface SampleType {
  format: number;
  bits: number;
  isLittleEndian: boolean;
  predictor: number;
  /** The samples of one pixel that stand side by side. */
  stride: number;
}

type SampleReader = (row: DataView, index: number, isLittleEndian: boolean) => number;

function halfFloat(word: number): number {
  const [sign, exponent, fraction] = [word >> 15 ? -1 : 1, (word >> 10) & 31, (word & 1023) / 1024];
  if (exponent === 31) return NaN;
  return sign * (exponent ? 1 + fraction : 2 * fraction) * 2 ** (exponent - 15);
}

const READERS: Record<number, Record<number, SampleReader | undefined> | undefined> = {
  1: {
    8: (row, i) => row.getUint8(i),
    16: (row, i, little) => row.getUint16(2 * i, little),
    32: (row, i, little) => row.getUint32(4 * i, little),
    64: (row, i, little) => Number(row.getBigUint64(8 * i, little)),
  },
  2: {
    8: (row, i) => row.getInt8(i),
    16: (row, i, little) => row.getInt16(2 * i, little),
    32: (row, i, little) => row.getInt32(4 * i, little),
    64: (row, i, little) => Number(row.getBigInt64(8 * i, little)),
  },
  3: {
    16: (row, i, little) => halfFloat(row.getUint16(2 * i, little)),
    32: (row, i, little) => row.getFloat32(4 * i, little),
    64: (row, i, little) => row.getFloat64(8 * i, little),
  },
};

/** Samples that fill no whole bytes follow one another from the highest bit down, in either byte order. */
function packedReader(bits: number): SampleReader {
  return (row, index) => {
    let value = 0;
    for (let bit = index * bits; bit < (index + 1) * bits; bit++)
      value = 2 * value + ((row.getUint8(bit >> 3) >> (7 - (bit & 7))) & 1);
    return value;
  };
}

/** Each sample was replaced by its difference from the pixel before, as a whole number that wraps around. */
function sumSamples(row: Uint8Array, bytes: number, stride: number, isLittleEndian: boolean): void {
  const [lowest, step, back] = [isLittleEndian ? 0 : bytes - 1, isLittleEndian ? 1 : -1, bytes * stride];
  for (let start = back; start < row.length; start += bytes) {
    for (let k = 0, at = start + lowest, sum = 0; k < bytes; k++, at += step)
      row[at] = sum = row[at] + row[at - back] + (sum >> 8);
  }
}

/** The floats' highest bytes come first, then their second bytes and so on, all as differences. Gives them big-endian. */
function gatherFloats(row: Uint8Array, bytes: number, stride: number): Uint8Array {
  sumSamples(row, 1, stride, true);
  const [floats, count] = [new Uint8Array(row.length), row.length / bytes];
  for (let k = 0; k < bytes; k++) for (let i = 0; i < count; i++) floats[i * bytes + k] = row[k * count + i];
  return floats;
}

/** Gives what fills `values` with one sample of each pixel in a row, whose bytes it overwrites. */
export function rowReaderFor(type: SampleType): (row: Uint8Array, sample: number, values: Float64Array) => void {
  const { format, bits, predictor, stride } = type;
  // Programs disagree about the order of the three bytes of 24 bits.
  const isPacked = format === UNSIGNED && bits < 32 && bits % 8 !== 0;
  const read = isPacked ? packedReader(bits) : READERS[format]?.[bits];
  const cure = "Convert it with gdal_translate -ot Float64.";
  if (!read) {
    const kind = ["", "integers", "signed integers", "floats", "", "complex numbers", "complex numbers"][format];
    throw unreadable(`The TIFF holds ${bits}-bit ${kind || "samples of no type"}, which cannot be read.`, cure);
  }
  if (predictor > FLOAT_DIFFERENCES || (isPacked && predictor > NO_PREDICTOR))
    throw unreadable(`The TIFF has predictor ${predictor} on ${bits}-bit numbers, which cannot be read.`, cure);
  // Some releases of libtiff scramble these as they write them, and nothing in a file tells which wrote it.
  if (predictor === FLOAT_DIFFERENCES && !type.isLittleEndian)
    throw unreadable("The TIFF is big-endian with predictor 3, which programs write in different ways.", cure);
  const isLittleEndian = type.isLittleEndian && predictor !== FLOAT_DIFFERENCES;
  return (row, sample, values) => {
    if (predictor === DIFFERENCES) sumSamples(row, bits / 8, stride, isLittleEndian);
    const plain = predictor === FLOAT_DIFFERENCES ? gatherFloats(row, bits / 8, stride) : row;
    const view = new DataView(plain.buffer, plain.byteOffset, plain.length);
    for (let i = 0; i < values.length; i++) values[i] = read(view, i * stride + sample, isLittleEndian);
  };
}
