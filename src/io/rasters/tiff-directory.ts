// The header and the one directory of a TIFF, or of a BigTIFF, whose offsets and counts take 8 bytes and not 4.

const TYPES = {
  text: { code: 2, bytes: 1 },
  short: { code: 3, bytes: 2 },
  long: { code: 4, bytes: 4 },
  double: { code: 12, bytes: 8 },
  long8: { code: 16, bytes: 8 },
} as const;

type Type = keyof typeof TYPES;
export type Tag = [code: number, type: Type, values: ArrayLike<number>];

const padded = (length: number): number => 8 * Math.ceil(length / 8);

/** Returns the place after the value. */
function put(view: DataView, at: number, type: Type, value: number): number {
  if (type === "long8") view.setBigUint64(at, BigInt(value), true);
  else if (type === "double") view.setFloat64(at, value, true);
  else view[type === "text" ? "setUint8" : type === "short" ? "setUint16" : "setUint32"](at, value, true);
  return at + TYPES[type].bytes;
}

/** The values that do not fit in the directory follow it. Tags must be in ascending order. */
export function encodeDirectory(tags: Tag[], isBig: boolean): Uint8Array {
  const offset = isBig ? "long8" : "long";
  const room = TYPES[offset].bytes;
  const header = isBig ? [0x4949, 43, 8, 0, 16, 0, 0, 0, tags.length, 0, 0, 0] : [0x4949, 42, 8, 0, tags.length];
  const entryAt = (i: number): number => 2 * header.length + (4 + 2 * room) * i;
  const overflows = tags
    .map(([, type, { length }]) => TYPES[type].bytes * length)
    .map((bytes) => (bytes > room ? padded(bytes) : 0));
  let next = padded(entryAt(tags.length) + room);
  const view = new DataView(new ArrayBuffer(overflows.reduce((sum, length) => sum + length, next)));
  header.forEach((word, i) => put(view, 2 * i, "short", word));
  tags.forEach(([code, type, values], i) => {
    put(view, entryAt(i), "short", code);
    put(view, entryAt(i) + 2, "short", TYPES[type].code);
    const field = put(view, entryAt(i) + 4, offset, values.length);
    if (overflows[i]) put(view, field, offset, next);
    for (let item = 0, at = overflows[i] ? next : field; item < values.length; item++)
      at = put(view, at, type, values[item]);
    next += overflows[i];
  });
  return new Uint8Array(view.buffer);
}
