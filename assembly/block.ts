import { OBJECT, TOTAL_OVERHEAD } from "rt/common";

/** Spare bytes after every block, so that a SIMD loop may read or write past an odd end. */
const SPARE_BYTES: i32 = 64;

/**
 * A flat, zero-filled array that is its own pointer. Indexing costs one load; only the "checked" build tests bounds.
 * The collector frees a block when no object that JavaScript holds refers to it, and it runs only between calls.
 */
@final
export class Block<T> {
  [key: number]: T;


  @inline get length(): i32 {
    return (changetype<OBJECT>(changetype<usize>(this) - TOTAL_OVERHEAD).rtSize - SPARE_BYTES) >>> alignof<T>();
  }

  /** The address of an item or of the spare bytes, for kernels that take pointers and for the ends of their loops. */
  @inline at(index: i32): usize {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>(this.length + (SPARE_BYTES >> alignof<T>())));
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** The same for an access, which must start at an item. Only its further lanes may lie in the spare bytes. */
  @inline private item(index: i32): usize {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.length);
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** Left to the optimizer to inline, since `@inline` would forbid `a[b[i]]`. */
  @operator("[]") private get(index: i32): T {
    return load<T>(this.item(index));
  }


  @inline @operator("[]=") private set(index: i32, value: T): void {
    store<T>(this.item(index), value);
  }

  /** Sixteen bytes from `index` on: two doubles or four integers. */
  @inline lanes(index: i32): v128 {
    return v128.load(this.item(index));
  }


  @inline setLanes(index: i32, value: v128): void {
    v128.store(this.item(index), value);
  }

  /** One item in every lane. */
  @inline splat(index: i32): v128 {
    return v128.load_splat<T>(this.item(index));
  }

  fill(value: T, start: i32, end: i32): void {
    for (let i = start; i < end; i++) store<T>(this.item(i), value);
  }

  /** This block if it holds `length` items, otherwise a larger one that starts with the same items. */
  atLeast(length: i32): Block<T> {
    if (length <= this.length) return this;
    const larger = allocate<T>(length + min(length >> 1, 1 << 20));
    memory.copy(larger.at(0), this.at(0), (<usize>this.length) << alignof<T>());
    return larger;
  }
}

export type Doubles = Block<f64>;
export type Integers = Block<i32>;
export type Bytes = Block<u8>;

function allocate<T>(length: i32): Block<T> {
  const size = ((<i64>length) << alignof<T>()) + SPARE_BYTES;
  return changetype<Block<T>>(new ArrayBuffer(<i32>min<i64>(size, i32.MAX_VALUE)));
}

export function doubles(length: i32): Doubles {
  return allocate<f64>(length);
}

export function integers(length: i32): Integers {
  return allocate<i32>(length);
}

/** 0, 1, 2, … */
export function sequence(length: i32): Integers {
  const items = integers(length);
  for (let i = 0; i < length; i++) items[i] = i;
  return items;
}

export function bytes(length: i32): Bytes {
  return allocate<u8>(length);
}
