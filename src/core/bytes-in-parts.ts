// The inlined core in the form that weighs least on a page, which stands for bytes.ts in the modules for bundlers.
// Its parts are deflated, since gzip finds far less to gain in base 64 than in the bytes.
import { inflateSync, strToU8 } from "fflate";

// scripts/core-parts.mjs fills these in.
/** The core without the bodies of the functions that `krige` cannot reach. */
declare const CORE_FOR_KRIGING: string;
/** The whole is made of runs of bytes, from that part and from the rest in turn. */
declare const RUN_LENGTHS: number[];

const parts = new Set([CORE_FOR_KRIGING]);

export const addPart = (part: string): void => void parts.add(part);

export const partCount = (): number => parts.size;

/** The runs of a part that has not been loaded are left as zeros, which stop the core if they are ever run. */
export function coreBytes(): Uint8Array {
  const isLatin1 = true;
  const unread: (Uint8Array | undefined)[] = [...parts].map((part) => inflateSync(strToU8(atob(part), isLatin1)));
  const bytes = new Uint8Array(RUN_LENGTHS.reduce((sum, length) => sum + length));
  let at = 0;
  RUN_LENGTHS.forEach((length, run) => {
    const part = unread[run % 2];
    if (part) bytes.set(part.subarray(0, length), at);
    unread[run % 2] = part?.subarray(length);
    at += length;
  });
  return bytes;
}
