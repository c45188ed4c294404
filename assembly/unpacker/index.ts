// A module of its own, which unpacks the core from the text that the package inlines. It is WebAssembly because that
// runs at full speed from its first instruction, where JavaScript would spend the whole job warming up.
//
// The text holds a DEFLATE stream (RFC 1951) at six bits a character; scripts/pack.mjs writes it.
// No other input ever comes here, so nothing is validated.

const LONGEST_CODE: i32 = 15;
const END_OF_BLOCK: i32 = 256;
/** A Huffman code takes the number of its words of each length from 0 to 15, then its symbols in the words' order. */
const LITERAL_CODE = memory.data(2 * (16 + 288));
const DISTANCE_CODE = memory.data(2 * (16 + 32));
/** The length of each symbol's word: literals, then distances. */
const LENGTHS = memory.data(288 + 32);
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** The address of the next bit, times eight. */
let position: usize = 0;

function take(count: i32): i32 {
  const bits = (load<i32>(position >> 3) >>> ((<i32>position) & 7)) & ((1 << count) - 1);
  position += count;
  return bits;
}

function buildCode(code: usize, lengths: usize, symbolCount: i32): void {
  for (let length = 1, next = code + 32; length <= LONGEST_CODE; length++) {
    const first = next;
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      if (load<u8>(lengths + symbol) != length) continue;
      store<u16>(next, symbol);
      next += 2;
    }
    store<u16>(code + 2 * length, (next - first) >> 1);
  }
}

/** Words of one length are consecutive numbers, so `word` counts from the first of its length. */
function takeSymbol(code: usize): i32 {
  let bits = load<i32>(position >> 3) >>> ((<i32>position) & 7);
  let word = bits & 1;
  let shorter = 0;
  let length = 1;
  for (let count: i32; word >= (count = load<u16>(code + 2 * length)); length++) {
    bits >>= 1;
    shorter += count;
    word = 2 * (word - count) + (bits & 1);
  }
  position += length;
  return load<u16>(code + 2 * (shorter + word), 32);
}

function readCodes(): void {
  const literalCount = 257 + take(5);
  const distanceCount = 1 + take(5);
  for (let i = 0, given = 4 + take(4); i < 19; i++)
    store<u8>(LENGTHS + load<u8>(HEADER_ORDER + i), i < given ? take(3) : 0);
  buildCode(DISTANCE_CODE, LENGTHS, 19);
  for (let at = LENGTHS; at < LENGTHS + literalCount + distanceCount;) {
    const symbol = takeSymbol(DISTANCE_CODE);
    const run = symbol < 16 ? 1 : symbol == 16 ? 3 + take(2) : symbol == 17 ? 3 + take(3) : 11 + take(7);
    memory.fill(at, symbol < 16 ? <u8>symbol : symbol == 16 ? load<u8>(at - 1) : 0, run);
    at += run;
  }
  buildCode(LITERAL_CODE, LENGTHS, literalCount);
  buildCode(DISTANCE_CODE, LENGTHS + literalCount, distanceCount);
}

function useFixedCodes(): void {
  for (let symbol = 0; symbol < 320; symbol++)
    store<u8>(LENGTHS + symbol, symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : symbol < 288 ? 8 : 5);
  buildCode(LITERAL_CODE, LENGTHS, 288);
  buildCode(DISTANCE_CODE, LENGTHS + 288, 32);
}

/** A length or a distance. Each run of 2^`runBits` symbols takes one more extra bit than the run before. */
function takeNumber(symbol: i32, runBits: i32): i32 {
  const extraBits = max((symbol >> runBits) - 1, 0);
  return ((symbol - (extraBits << runBits)) << extraBits) + take(extraBits);
}

function expandBlock(out: usize): usize {
  for (let symbol: i32; (symbol = takeSymbol(LITERAL_CODE)) != END_OF_BLOCK;) {
    if (symbol < END_OF_BLOCK) {
      store<u8>(out++, symbol);
      continue;
    }
    const end = out + (symbol == 285 ? 258 : 3 + takeNumber(symbol - 257, 2));
    const distance = 1 + takeNumber(takeSymbol(DISTANCE_CODE), 1);
    for (; out < end; out++) store<u8>(out, load<u8>(out - distance));
  }
  return out;
}

function copyBlock(out: usize): usize {
  const start = (position + 7) >> 3;
  const length = <usize>load<u16>(start);
  memory.copy(out, start + 4, length);
  position = (start + 4 + length) << 3;
  return out + length;
}

/** Turns the characters from `start` to `end` into bytes, in place. They run from "(" on, and skip the backslash. */
function toBytes(start: usize, end: usize): void {
  for (let at = start, out = start; at < end; out += 3) {
    let bits = 0;
    for (let shift = 0; shift < 24; shift += 6) {
      const character = <i32>load<u8>(at++);
      bits |= (character - 40 - i32(character > 92)) << shift;
    }
    store<i32>(out, bits);
  }
}

/** Writes the core right after the text, which lies from `start` to `end`, and returns the address after it. */
export function unpack(start: usize, end: usize): usize {
  toBytes(start, end);
  position = start << 3;
  for (let isLast = 0; !isLast;) {
    isLast = take(1);
    const kind = take(2);
    if (kind == 1) useFixedCodes();
    if (kind == 2) readCodes();
    end = kind ? expandBlock(end) : copyBlock(end);
  }
  return end;
}
