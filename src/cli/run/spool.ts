// A file that takes maps in whatever order their tiles come, and gives them back in the order of an output.
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { LazyColumn } from "../../io/column.js";

/** The file starts with room for a note: its digest, its length and its JSON. The maps follow, one after another. */
const NOTE_BYTES = 2 ** 20;
const DIGEST_BYTES = 32;

const digestOf = (bytes: Uint8Array): Buffer => createHash("sha256").update(bytes).digest();

/** A stretch of consecutive targets, and where it lies in a tile. */
interface TileStretch {
  target: number;
  start: number;
  end: number;
}

/** In the order of their targets, so that those which adjoin are written as one. */
function stretchesIn(indices: Int32Array): TileStretch[] {
  const stretches: TileStretch[] = [];
  for (let start = 0, end = 1; start < indices.length; start = end++) {
    while (indices[end] === indices[end - 1] + 1) end++;
    stretches.push({ target: indices[start], start, end });
  }
  return stretches.sort((a, b) => a.target - b.target);
}

export class Spool {
  private readonly descriptor: number;

  /** Opens the file, or makes it for this user alone, since it may lie in a shared folder. */
  constructor(
    readonly file: string,
    /** The targets in a map. */
    private readonly count: number,
  ) {
    fs.mkdirSync(dirname(file), { recursive: true });
    this.descriptor = fs.openSync(file, fs.constants.O_RDWR | fs.constants.O_CREAT, 0o600);
  }

  /** One that has no name, so that it is gone when the process is, however that ends. */
  static temporary(folder: string, count: number): Spool {
    const spool = new Spool(join(folder, `.kriglet-${randomUUID()}`), count);
    fs.unlinkSync(spool.file);
    return spool;
  }

  put(map: number, start: number, values: Float64Array): void {
    this.write(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), this.placeOf(map, start));
  }

  putTile(indices: Int32Array, maps: Float64Array[]): void {
    const stretches = stretchesIn(indices);
    const sorted = new Float64Array(indices.length);
    maps.forEach((values, map) => {
      let [written, filled] = [0, 0];
      stretches.forEach(({ target, start, end }, i) => {
        sorted.set(values.subarray(start, end), filled);
        filled += end - start;
        const after = target + end - start;
        if (stretches[i + 1]?.target === after) return;
        this.put(map, after - (filled - written), sorted.subarray(written, filled));
        written = filled;
      });
    });
  }

  /** Cells that are falsy in `mask` were never written, at any of a grid's times. */
  column(map: number, mask?: ArrayLike<unknown>): LazyColumn {
    return new LazyColumn(this.count, (start, end) => {
      const values = new Float64Array(end - start);
      this.read(new Uint8Array(values.buffer), this.placeOf(map, start));
      if (mask) for (let i = 0; i < values.length; i++) if (!mask[(start + i) % mask.length]) values[i] = NaN;
      return values;
    });
  }

  /** Reaches the disk only after all that was put before it. */
  keepNote(note: object): void {
    const text = Buffer.from(JSON.stringify(note));
    const bytes = Buffer.concat([digestOf(text), new Uint8Array(Uint32Array.of(text.length).buffer), text]);
    fs.fdatasyncSync(this.descriptor);
    if (bytes.length <= NOTE_BYTES) this.write(bytes, 0);
  }

  /** Nothing if there is none, or if it was cut off. */
  readNote(): unknown {
    const bytes = Buffer.alloc(NOTE_BYTES);
    this.read(bytes, 0);
    const text = bytes.subarray(DIGEST_BYTES + 4, DIGEST_BYTES + 4 + bytes.readUint32LE(DIGEST_BYTES));
    return digestOf(text).equals(bytes.subarray(0, DIGEST_BYTES)) ? JSON.parse(String(text)) : undefined;
  }

  get size(): number {
    return fs.fstatSync(this.descriptor).size;
  }

  private placeOf(map: number, target: number): number {
    return NOTE_BYTES + 8 * (map * this.count + target);
  }

  private write(bytes: Uint8Array, place: number): void {
    for (let at = 0; at < bytes.length;)
      at += fs.writeSync(this.descriptor, bytes, at, Math.min(bytes.length - at, 2 ** 30), place + at);
  }

  private read(bytes: Uint8Array, place: number): void {
    for (let at = 0, got = 1; at < bytes.length && got > 0; at += got)
      got = fs.readSync(this.descriptor, bytes, at, Math.min(bytes.length - at, 2 ** 30), place + at);
  }
}
